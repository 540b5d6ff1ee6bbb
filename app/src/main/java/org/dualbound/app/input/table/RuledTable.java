package org.dualbound.app.input.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualbound.api.InputException;
import org.dualbound.api.plugin.ExportedTable;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.app.input.document.Node;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.document.Node.Scalar;
import org.dualbound.app.input.document.Node.Sequence;
import org.dualbound.app.input.grid.Measure;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.table.SourceTable.Column;
import org.dualbound.app.input.table.SourceTable.Row;
import org.jspecify.annotations.Nullable;

/** A table as its problem's rule sees it, and what the rule made of it. */
final class RuledTable implements ExportedTable {
  private static final int MOST_LISTED = 30;

  private final SourceTable table;
  private final ColumnLayout layout;
  private final @Nullable Column names;
  private final @Nullable Totals totals;
  private final Workspace workspace;
  private final Set<Column> used;
  private final Map<String, List<String>> cautions = new LinkedHashMap<>();
  private final Set<String> harmless = new HashSet<>();

  private final boolean isGrouped;

  /** The rows that are to be read, and as what. */
  final Map<Integer, Mapping> chosen = new HashMap<>();

  /** The rows that the rule left out, by its reason. */
  final Map<String, List<Row>> leftOut = new LinkedHashMap<>();

  /** Starts on a table of which these columns are read. One of groups shows the rule no rows. */
  RuledTable(
      SourceTable table,
      ColumnLayout layout,
      Set<Column> used,
      @Nullable Column names,
      @Nullable Totals totals,
      boolean isGrouped,
      Workspace workspace) {
    this.table = table;
    this.layout = layout;
    this.used = used;
    this.names = names;
    this.totals = totals;
    this.isGrouped = isGrouped;
    this.workspace = workspace;
  }

  @Override
  public int size() {
    return isGrouped ? 0 : table.rows().size();
  }

  @Override
  public List<String> headers() {
    return table.headers();
  }

  @Override
  public List<String> columns(String... headers) {
    return Stream.of(headers)
        .map(Column::named)
        .filter(table::has)
        .map(column -> table.header(table.indices(column)[0]))
        .toList();
  }

  @Override
  public boolean isRead(String header) {
    return IntStream.of(table.columnsBesides(used))
        .noneMatch(column -> table.header(column).equals(header));
  }

  @Override
  public List<String> cells(int row, String header) {
    return IntStream.of(table.indices(Column.named(header)))
        .mapToObj(new Row(table, row)::cell)
        .filter(cell -> !cell.isMissing())
        .map(cell -> SourceTable.code(cell.text()))
        .toList();
  }

  @Override
  public List<String> values(int row, Parameter<?> key) {
    Node value = layout.read(key, new RowGroup(name(row), List.of(new Row(table, row))));
    return value == null ? List.of() : value.elements().stream().map(Node::text).toList();
  }

  @Override
  public String name(int row) {
    return names == null ? "" : new Row(table, row).code(names);
  }

  @Override
  public int number(int row) {
    int top = table.headerPlace().number();
    boolean isDoubleSpaced =
        size() > 2 && new Row(table, size() - 1).number() - top >= 2 * size() - 1;
    return isDoubleSpaced ? row + 1 : new Row(table, row).number() - top;
  }

  @Override
  public boolean isChosen(int row) {
    return chosen.containsKey(row);
  }

  @Override
  public boolean isSummary(int row) {
    return totals != null && totals.isTotal(row) && !isChosen(row);
  }

  @Override
  public List<Integer> under(int row) {
    return totals != null && isSummary(row) ? totals.under(row) : List.of();
  }

  @Override
  public void leaveOut(int row, String reason) {
    if (chosen.remove(row) != null) {
      leftOut.computeIfAbsent(reason, none -> new ArrayList<>()).add(new Row(table, row));
    }
  }

  @Override
  public void set(int row, Parameter<?> key, List<String> values) {
    Place place = new Row(table, row).place();
    List<Node> nodes = values.stream().<Node>map(value -> new Scalar(value, place)).toList();
    Node value =
        nodes.isEmpty()
            ? null
            : key.kind() == Parameter.Kind.LIST ? new Sequence(nodes, place) : nodes.get(0);
    chosen.computeIfPresent(row, (same, old) -> old.with(key.key(), value));
  }

  @Override
  public void use(String header, String purpose) {
    used.add(Column.named(header));
    note("Read the column %s as %s.".formatted(Place.quote(header), purpose));
  }

  @Override
  public void warnIfUnread(String consequence, String... words) {
    cautions.put(consequence, List.of(words));
  }

  @Override
  public void harmless(String... words) {
    harmless.addAll(List.of(words));
  }

  @Override
  public void note(String sentence) {
    workspace.note("%s: %s", table.source(), sentence);
  }

  @Override
  public void warn(String sentence) {
    workspace.warn("%s: %s", table.source(), sentence);
  }

  @Override
  public InputException error(int row, String message) {
    return new Row(table, row).place().error(message);
  }

  /** Says what was not read. */
  void report(Parameter<?> rows) {

    int[] unread = table.columnsBesides(used);
    Map<String, List<String>> byConsequence = new LinkedHashMap<>();
    for (int column : unread) {
      consequence(column, rows.rule().isPresent())
          .ifPresent(
              what ->
                  byConsequence
                      .computeIfAbsent(what, none -> new ArrayList<>())
                      .add(table.label(column)));
    }
    byConsequence.forEach(
        (what, labels) ->
            warn(
                "The model does not read %s, so %s. Map or filter by what matters, and list the rest under 'ignore'."
                    .formatted(listed(labels), what)));
    // A history has many columns by nature.
    if (unread.length > 0 && !isGrouped) {
      String defaults =
          layout.defaulted().isEmpty()
              ? ""
              : " No column gives %s, so the default holds."
                  .formatted(Names.list(layout.defaulted()));
      note(
          "Ignored %s.%s"
              .formatted(listed(IntStream.of(unread).mapToObj(table::label).toList()), defaults));
    }
  }

  private Optional<String> consequence(int column, boolean hasRule) {
    List<String> words = Measure.words(table.header(column));
    String phrase = " " + String.join(" ", words);
    boolean isDoubtful =
        !isGrouped
            && !words.isEmpty()
            && (!hasRule
                || (table.numeric.get(column) && words.stream().noneMatch(harmless::contains)));
    return cautions.keySet().stream()
        .filter(
            what ->
                cautions.getOrDefault(what, List.of()).stream()
                    .anyMatch(start -> phrase.contains(" " + start)))
        .findFirst()
        .or(() -> Optional.of("the answer allows for none of it").filter(what -> isDoubtful))
        .filter(what -> table.telling.get(column));
  }

  private static String listed(List<String> labels) {
    List<String> all = labels.stream().distinct().toList();
    return (all.size() == 1 ? "the column " : "the columns ")
        + String.join(", ", all.subList(0, Math.min(MOST_LISTED, all.size())))
        + (all.size() > MOST_LISTED ? " and more" : "");
  }
}
