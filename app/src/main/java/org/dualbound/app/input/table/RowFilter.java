package org.dualbound.app.input.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dualbound.api.InputException;
import org.dualbound.app.input.document.Node;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.grid.CellGrid;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.table.SourceTable.Column;
import org.dualbound.app.input.table.SourceTable.Row;
import org.dualbound.engine.text.Digits;
import org.jspecify.annotations.Nullable;

/** The rows that the keys {@code file}, {@code where}, {@code distinct} and {@code totals} pick. */
public final class RowFilter {
  public static final List<String> KEYS =
      Stream.concat(
              Stream.of("file", "where", "distinct", "totals", RowTable.IGNORE),
              TableFormat.KEYS.stream())
          .toList();

  private static final String HAS = "has";

  private final Map<Column, Node> conditions = new LinkedHashMap<>();
  private final Map<Column, RangeCondition> ranges = new LinkedHashMap<>();
  private final List<Column> distinct;
  private final CellMemo<String> distinctKeys;
  private final List<SourceTable> tables;
  private final boolean keepsTotals;
  private final Workspace workspace;

  /** The folded values that each condition other than a range lets through. */
  private final Map<Column, Set<String>> allowed = new LinkedHashMap<>();

  /**
   * Opens the files, in which the caller may then ask for the wanted and the welcome columns.
   *
   * @param welcome columns that do not help to find the header
   */
  public RowFilter(
      Mapping options, Collection<Column> wanted, Collection<String> welcome, Workspace workspace) {
    this.workspace = workspace;
    Node where = options.get("where");
    if (where instanceof Mapping mapping) {
      mapping.entries().forEach((name, values) -> addCondition(Column.named(name), values));
    } else if (where != null) {
      throw where.error("'where' takes columns and values, as in {result: passed}.");
    }
    Node totals = options.get("totals");
    if (totals != null && !totals.text().equalsIgnoreCase("keep")) {
      throw totals.error("'totals' takes only the value keep. Without it, totals are left out.");
    }
    keepsTotals = totals != null;
    distinct = columns(options.get("distinct"));
    distinctKeys = new CellMemo<>(distinct, row -> row.codes(distinct));
    List<Column> all = new ArrayList<>(wanted);
    all.addAll(columns());
    tables =
        workspace.tables(
            Objects.requireNonNull(options.get("file")),
            TableFormat.of(options),
            all,
            welcome,
            columns(options.get(RowTable.IGNORE)));
    for (SourceTable table : tables) {
      conditions.keySet().forEach(table::indices);
      distinct.forEach(table::index);
    }
  }

  private void addCondition(Column column, Node written) {
    Node values = written;
    if (written instanceof Mapping mapping) {
      Mapping spelled =
          mapping.limitedTo(Stream.concat(RangeCondition.KEYS.stream(), Stream.of(HAS)).toList());
      if (spelled.has(HAS)) {
        values = spelled.limitedTo(List.of(HAS));
      } else {
        ranges.put(column, new RangeCondition(column, spelled, workspace.scale()));
      }
    }
    conditions.put(column, values);
  }

  public static boolean isRange(Node condition) {
    return condition instanceof Mapping mapping && !mapping.spelledAs(List.of(HAS)).has(HAS);
  }

  /** Reads the name of a column, or a list of names. */
  public static List<Column> columns(@Nullable Node names) {
    return names == null
        ? List.of()
        : names.elements().stream().map(name -> Column.named(name.text())).toList();
  }

  /** Returns the columns that the filter itself reads. */
  public List<Column> columns() {
    return Stream.concat(conditions.keySet().stream(), distinct.stream()).toList();
  }

  boolean keepsTotals() {
    return keepsTotals;
  }

  public List<SourceTable> tables() {
    return tables;
  }

  /** Returns the rows that meet every condition, in the order of the files. */
  public List<Row> rows() {

    conditions.forEach(
        (column, values) -> {
          if (!ranges.containsKey(column)) {
            allowed.put(column, allowed(column, values));
          }
        });
    List<Row> rows = new RowList();
    for (SourceTable table : tables) {
      List<Row> found = table.rows();
      Column narrowest = null;
      for (Map.Entry<Column, Set<String>> condition : allowed.entrySet()) {
        Column column = condition.getKey();
        if (!condition.getValue().contains("")) {
          noteEmpty(table.rowsBy(column).getOrDefault("", List.of()), column);
        }
        if (count(table, column, condition.getValue()) < found.size()) {
          found = rowsWith(table, column, condition.getValue());
          narrowest = column;
        }
      }
      for (Map.Entry<Column, Set<String>> condition : allowed.entrySet()) {
        if (!condition.getKey().equals(narrowest)) {
          Column column = condition.getKey();
          found =
              only(
                  found,
                  new CellMemo<>(
                          List.of(column),
                          row ->
                              row.folded(column).stream().anyMatch(condition.getValue()::contains))
                      ::get);
        }
      }
      for (Map.Entry<Column, RangeCondition> range : ranges.entrySet()) {
        found = within(found, range.getKey(), range.getValue());
      }
      if (tables.size() == 1) {
        rows = found;
      } else {
        rows.addAll(found);
      }
    }
    if (rows.isEmpty() && !conditions.isEmpty()) {
      Node any =
          conditions.values().stream()
              .filter(RowFilter::isFromRow)
              .findFirst()
              .orElse(conditions.values().iterator().next());
      throw refusal(any, "No row meets all of 'where'. Loosen it.");
    }
    return rows;
  }

  private static List<Row> only(List<Row> rows, Predicate<Row> test) {
    List<Row> kept = new RowList();
    for (Row row : rows) {
      if (test.test(row)) {
        kept.add(row);
      }
    }
    return kept;
  }

  private List<Row> within(List<Row> rows, Column column, RangeCondition range) {
    List<Row> empty = new RowList();
    List<Row> kept =
        only(
            rows,
            row -> {
              CellGrid.Cell cell = row.cell(column);
              if (cell.isMissing()) {
                empty.add(row);
              }
              return !cell.isMissing()
                  && TotalLabel.of(cell.text()) == TotalLabel.NONE
                  && range.test(row);
            });
    noteEmpty(empty, column);
    return kept;
  }

  private void noteEmpty(List<Row> empty, Column column) {
    if (!empty.isEmpty()) {
      workspace.note(
          "%s: 'where' leaves out %s with this cell empty.",
          empty.get(0).place(column), Digits.count(empty.size(), "row"));
    }
  }

  private static long count(SourceTable table, Column column, Set<String> values) {
    return values.stream()
        .mapToLong(value -> table.rowsBy(column).getOrDefault(value, List.of()).size())
        .sum();
  }

  private static List<Row> rowsWith(SourceTable table, Column column, Set<String> values) {
    List<List<Row>> lists =
        values.stream().map(value -> table.rowsBy(column).getOrDefault(value, List.of())).toList();
    if (lists.size() == 1) {
      return lists.get(0);
    }
    BitSet positions = new BitSet();
    lists.forEach(list -> list.forEach(row -> positions.set(row.position())));
    List<Row> rows = new RowList();
    positions.stream().forEach(position -> rows.add(new Row(table, position)));
    return rows;
  }

  /** Folds the values of a condition. One that occurs nowhere is most likely misspelled. */
  private Set<String> allowed(Column column, Node condition) {
    Node has = condition instanceof Mapping mapping ? mapping.get(HAS) : null;
    Set<String> values = new HashSet<>();
    Set<String> lists = new LinkedHashSet<>();
    for (Node value : (has == null ? condition : has).elements()) {
      String folded = Names.fold(SourceTable.code(value.text()));
      List<String> listing =
          has != null || !isFromRow(value)
              ? listing(column, folded, has == null ? "[,;|]" : "[,;|\\s]")
              : List.of();
      boolean occurs = tables.stream().anyMatch(table -> table.rowsBy(column).containsKey(folded));
      if (!occurs && (has == null || listing.isEmpty())) {
        Set<String> held = new LinkedHashSet<>();
        tables.forEach(
            table ->
                table
                    .rowsBy(column)
                    .forEach(
                        (code, rows) ->
                            held.add(
                                table.indices(column).length > 1
                                    ? code
                                    : rows.get(0).code(column))));
        throw refusal(
            value,
            "No row has %s in the column %s, which holds %s.%s"
                .formatted(
                    Place.quote(value.text()),
                    Place.quote(column.name()),
                    Names.list(held),
                    listing.isEmpty()
                        ? ""
                        : " To find it in a list, write {has: %s}.".formatted(value.text())));
      }
      values.add(folded);
      (has == null ? lists : values).addAll(listing);
    }
    lists.removeAll(values);
    if (!lists.isEmpty()) {
      workspace.warn(
          "%s: 'where' leaves out the rows whose %s is %s. To keep each row that lists a value, write {has: ...}.",
          condition.place(), Place.quote(column.name()), Names.list(lists));
    }
    return values;
  }

  /** Returns the cells that have the value among others. */
  private List<String> listing(Column column, String value, String separator) {
    Pattern among =
        Pattern.compile(
            "(?:^|"
                + separator
                + ")[\\s\\[\"']*"
                + Pattern.quote(value)
                + "[\\s\\]\"']*(?:$|"
                + separator
                + ")");
    return tables.stream()
        .flatMap(table -> table.rowsBy(column).keySet().stream())
        .filter(
            cell ->
                !value.isEmpty()
                    && cell.length() > value.length()
                    && cell.contains(value)
                    && !cell.matches("\\d+,\\d+")
                    && among.matcher(cell).find())
        .toList();
  }

  /** A value from a row of another table looks up that row's history, which it may not have. */
  private static boolean isFromRow(Node value) {
    return value.place().unit().equals("row");
  }

  private static InputException refusal(Node value, String reason) {
    return isFromRow(value) ? new MissingValue(value.place(), reason) : value.error(reason);
  }

  /** Leaves out the rows that sum up others, unless 'where' asks for them by their label. */
  public List<Row> withoutTotals(List<Row> rows, Function<SourceTable, Totals.Roles> roles) {
    if (keepsTotals
        || tables.stream()
            .allMatch(table -> workspace.totals(table, roles.apply(table)).isClear())) {
      return rows;
    }
    Predicate<Row> isAsked =
        row ->
            allowed.keySet().stream()
                .flatMap(column -> row.folded(column).stream())
                .anyMatch(value -> TotalLabel.of(value) != TotalLabel.NONE);
    List<Row> kept = new RowList();
    int start = 0;
    for (SourceTable table : tables) {
      int end = start;
      while (end < rows.size() && rows.get(end).table().equals(table)) {
        end++;
      }
      workspace
          .totals(table, roles.apply(table))
          .sift(rows.subList(start, end), isAsked, kept, workspace);
      start = end;
    }
    if (kept.isEmpty()) {
      throw rows.get(0)
          .place()
          .error(
              "Every chosen row is the total of others. To read them, add {file: ..., totals: keep}.");
    }
    return kept;
  }

  /** Keeps the first of the rows that share their distinct columns. They must agree on the used. */
  public List<Row> withoutRepeats(List<Row> rows, Collection<Column> used) {
    if (distinct.isEmpty()) {
      return rows;
    }
    Map<String, Row> firsts = new HashMap<>();
    List<Row> kept = new RowList();
    for (Row row : rows) {
      String key = distinctKeys.get(row);
      if (key.length() < distinct.size()) {
        throw row.place(distinct.get(0))
            .error("The cell is empty, so 'distinct' cannot tell if the row repeats. Fill it in.");
      }
      Row first = firsts.putIfAbsent(key, row);
      if (first == null) {
        kept.add(row);
        continue;
      }
      for (Column column : used) {
        if (!first.sharesCell(row, column) && !first.content(column).equals(row.content(column))) {
          throw row.place(column)
              .error(
                  "By 'distinct' this row repeats %s, but it has %s where that has %s. Add a"
                      + " column to 'distinct' that tells them apart.",
                  first.place(),
                  Place.quote(row.content(column)),
                  Place.quote(first.content(column)));
        }
      }
    }
    return kept;
  }
}
