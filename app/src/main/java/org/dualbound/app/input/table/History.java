package org.dualbound.app.input.table;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dualbound.api.plugin.Parameter.Range;
import org.dualbound.app.input.document.Node;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.document.Node.Observations;
import org.dualbound.app.input.document.Node.Scalar;
import org.dualbound.app.input.grid.Measure;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.table.SourceTable.Column;
import org.dualbound.app.input.table.SourceTable.Row;
import org.dualbound.app.input.value.TimeScale.Amount;
import org.dualbound.engine.text.Digits;

/**
 * How observations are taken from a table, and made an empirical distribution.
 *
 * @param options the keys of its {@link RowFilter}
 * @param groupBy the columns that say what was observed, if one table holds many distributions
 * @param value where the observations are
 */
public record History(Mapping options, List<Column> groupBy, ValueColumn value) {
  static final List<String> KEYS =
      Stream.of(List.of("type"), ValueColumn.KEYS, RowFilter.KEYS).flatMap(List::stream).toList();

  /** A new draw falls outside the range of n observations with probability 2 / (n + 1). */
  static final int ENOUGH = 5;

  public static boolean namesFile(Node node) {
    return node instanceof Mapping mapping
        && mapping.entries().keySet().stream().anyMatch("file"::equalsIgnoreCase);
  }

  /**
   * Reads a distribution that names a file.
   *
   * @param name what it is the distribution of, or the empty string
   */
  public static Node read(Mapping written, String name, Range range, Workspace workspace) {
    Mapping options = written.limitedTo(KEYS);
    requireEmpirical(options);
    ValueColumn value = ValueColumn.of(options);
    RowFilter filter = new RowFilter(options, value.columns(), List.of(), workspace);
    filter.tables().forEach(table -> value.columns().forEach(table::index));
    List<Row> rows = filter.withoutTotals(filter.rows(), table -> roles(value));
    return new History(options, List.of(), value)
        .empirical(
            new RowGroup(name, filter.withoutRepeats(rows, value.columns())), range, workspace);
  }

  public static Totals.Roles roles(ValueColumn value) {
    return new Totals.Roles(value.isDirect() ? value.columns() : List.of(), null, true);
  }

  static void requireEmpirical(Mapping distribution) {
    Node type = distribution.get("type");
    if (type != null && !type.text().equalsIgnoreCase("empirical")) {
      throw type.error(
          "A column of observations cannot be fitted to %s. Use the type empirical.",
          Place.quote(type.text()));
    }
  }

  /** Returns the distribution over some rows. Those with no value are skipped with a note. */
  Node empirical(RowGroup group, Range range, Workspace workspace) {
    List<Row> rows = group.rows();
    double[] values = new double[rows.size()];
    Measure[] measures = new Measure[rows.size()];
    int count = 0;
    Row firstEmpty = null;
    CellMemo<Optional<Amount>> amounts = workspace.amounts(value);
    for (Row row : rows) {
      Amount amount = amounts.get(row).orElse(null);
      if (amount == null) {
        firstEmpty = firstEmpty == null ? row : firstEmpty;
        continue;
      }
      // Only its sign is known before a duration is converted. The engine checks the rest.
      if (!range.contains(amount.value())
          && (amount.measure().unit() == null || amount.value() <= 0)) {
        throw row.place(value.column())
            .error(
                "The observation %s is too %s for this key. Mend the row, or leave it out.",
                Place.quote(row.cell(value.column()).text()),
                amount.value() > range.maximum() ? "high" : "low");
      }
      values[count] = amount.value();
      boolean isAsBefore = count > 0 && amount.measure().isSameAs(measures[count - 1]);
      measures[count] = isAsBefore ? measures[count - 1] : amount.measure();
      count++;
    }
    Place place = rows.get(0).place(value.column());
    if (count == 0) {
      throw new MissingValue(place, "This cell has no value, nor has any other of its group.");
    }
    if (firstEmpty != null) {
      workspace.note(
          "%s: Skipped %s from here on, and kept %s. A cell such as NA counts as empty.",
          firstEmpty.place(value.column()),
          Digits.count(rows.size() - count, "empty cell"),
          Digits.count(count, "observation"));
    }
    workspace.observed(this, group.name().isEmpty() ? value.column().name() : group.name(), count);
    Node observations =
        new Observations(
            Arrays.copyOf(values, count), Arrays.asList(measures).subList(0, count), place);
    return new Mapping(
        Map.of("type", new Scalar("empirical", place), "values", observations), place);
  }
}
