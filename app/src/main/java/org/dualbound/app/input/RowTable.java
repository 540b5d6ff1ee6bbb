package org.dualbound.app.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.Parameter.Kind;
import org.dualbound.app.input.Node.Mapping;
import org.dualbound.app.input.Node.Scalar;
import org.dualbound.app.input.SourceTable.Column;
import org.dualbound.app.input.SourceTable.Row;
import org.dualbound.engine.text.Digits;
import org.jspecify.annotations.Nullable;

/** Makes rows of an instance from files: one for each row of a table, or one for each group. */
final class RowTable {
  static final String GROUP_BY = "groupBy";
  private static final String NAME = "name";

  /** A key by which rows refer to each other. Project tools fill it with the row's position. */
  private static final String ID = "id";

  /** The words of a header that restricts what a plan may do. */
  private static final Pattern CONSTRAINT =
      Pattern.compile(
          "\\b(?:dead ?lines?|due|duedate|pre[dc]e[cd]e\\w+|successors?|depend\\w+|deps|prereq\\w*|blocks|blocked|blockers?"
              + "|needs|requires|required|mandatory|must|constraints?|earliest|latest|release date|excludes|conflicts?"
              + "|(?:not|no|start|starts|finish|run|runs) (?:before|after|earlier|later|by)|waits? for|follows|upstream"
              + "|vorg\u00e4nger|nachfolger|stichtag|f\u00e4llig\\w*)\\b|^(?:after|before|release)$");

  private final List<Parameter<?>> keys;
  private final Mapping given;
  private final List<Column> groupBy;
  private final RowFilter filter;
  private final MissingRule missing;
  private final NameColumn nameColumn;
  private final String noun;
  private final Workspace workspace;
  private final Map<SourceTable, ColumnLayout> layouts = new HashMap<>();
  private final Map<SourceTable, Column> names = new HashMap<>();

  /**
   * Reads the map that has the key {@code file}. A problem's own keys hide options of that name.
   */
  RowTable(Parameter<?> parameter, Mapping written, Workspace workspace) {
    this.keys = Schema.rowKeys(parameter);
    this.workspace = workspace;
    List<String> own = Schema.names(keys);
    Set<String> known = new LinkedHashSet<>(own);
    known.addAll(List.of(GROUP_BY, MissingRule.KEY));
    known.addAll(RowFilter.KEYS);
    Map<String, Node> values = new LinkedHashMap<>();
    Map<String, Node> rest = new LinkedHashMap<>();
    written
        .limitedTo(known)
        .entries()
        .forEach(
            (key, node) ->
                (own.contains(key) && !key.equals("file") ? values : rest).put(key, node));
    given = new Mapping(values, written.place());
    Mapping options = new Mapping(rest, written.place());
    groupBy = RowFilter.columns(options.get(GROUP_BY));
    missing = new MissingRule(options, own, workspace);
    noun = parameter.key().replaceFirst("ies$", "y").replaceFirst("s$", "");
    nameColumn = new NameColumn(noun);
    List<Column> wanted = ColumnLayout.candidates(keys, given);
    wanted.addAll(ColumnLayout.candidates(List.of(), missing.fills()));
    wanted.addAll(groupBy);
    Set<String> welcome = new LinkedHashSet<>();
    if (groupBy.isEmpty()) {
      welcome.addAll(nameColumn.candidates());
      welcome.addAll(Totals.OUTLINE);
    }
    filter = new RowFilter(options, wanted, welcome, workspace);
    for (SourceTable table : filter.tables()) {
      groupBy.forEach(table::index);
      layouts.put(table, new ColumnLayout(keys, given, table, options, missing, workspace));
    }
  }

  static boolean looksLikeConstraint(String header) {
    return CONSTRAINT.matcher(String.join(" ", Measure.words(header))).find();
  }

  /** Returns the values of {@code {byName: {NAME: VALUE}}} by folded name, or else null. */
  static @Nullable Map<String, Node> byName(Node node) {
    List<String> key = List.of("byName");
    if (!(node instanceof Mapping mapping) || !mapping.spelledAs(key).has("byName")) {
      return null;
    }
    return ValueColumn.folded(
        Objects.requireNonNull(mapping.limitedTo(key).get("byName")),
        "'byName' takes names and values, as in {web: 3, docs: 1}.");
  }

  List<Node> rows() {
    List<RowGroup> entries = groupBy.isEmpty() ? singles() : groups();
    checkNames(entries);
    List<RowGroup> kept = new ArrayList<>(entries.size());
    List<Mapping> rows = new ArrayList<>(entries.size());
    Map<String, List<Place>> defaults = new LinkedHashMap<>();
    for (RowGroup entry : entries) {
      ColumnLayout layout = layout(entry.rows().get(0).table());
      Mapping row = layout.read(entry);
      if (row == null) {
        continue;
      }
      for (Parameter<?> key : keys) {
        boolean isLabel = key.kind() == Kind.LIST || key.key().equals(NAME) || key.key().equals(ID);
        if (key.defaultValue().isPresent()
            && !isLabel
            && !row.has(key.key())
            && layout.reads(key.key())) {
          defaults.computeIfAbsent(key.key(), none -> new ArrayList<>()).add(entry.place());
        }
      }
      boolean takesName =
          !row.has(NAME) && !entry.name().isEmpty() && (!groupBy.isEmpty() || !layout.reads(NAME));
      rows.add(takesName ? row.with(NAME, new Scalar(entry.name(), entry.place())) : row);
      kept.add(entry);
    }
    missing.report(rows.isEmpty());
    keepPositions(kept, rows);
    defaults.forEach(
        (key, places) ->
            workspace.note(
                "%s: '%s' is empty and takes its default, in %s from here on."
                    .formatted(places.get(0), key, Digits.count(places.size(), "row"))));
    filter.tables().forEach(this::noteUnused);
    return List.copyOf(rows);
  }

  /** A link such as "2" means the table's second row, also when rows above it are left out. */
  private void keepPositions(List<RowGroup> entries, List<Mapping> rows) {
    SourceTable table = filter.tables().get(0);
    Parameter<?> id = Schema.find(keys, ID);
    if (id != null
        && id.kind() == Kind.TEXT
        && groupBy.isEmpty()
        && filter.tables().size() == 1
        && rows.size() < table.rows().size()
        && !layout(table).reads(ID)
        && !layout(table).lists().isEmpty()) {
      for (int i = 0; i < rows.size(); i++) {
        Row row = entries.get(i).rows().get(0);
        rows.set(
            i, rows.get(i).with(ID, new Scalar(Integer.toString(row.position() + 1), row.place())));
      }
    }
  }

  private ColumnLayout layout(SourceTable table) {
    return Objects.requireNonNull(layouts.get(table));
  }

  private List<Row> withoutRepeats(List<Row> rows) {
    return filter.withoutRepeats(rows, layout(rows.get(0).table()).agreed());
  }

  private List<Row> withoutTotals(List<Row> rows) {
    return filter.withoutTotals(
        rows,
        table ->
            new Totals.Roles(
                layout(table).numeric(),
                names.get(table),
                layout(table).lists(),
                !groupBy.isEmpty()));
  }

  private List<RowGroup> singles() {
    List<Row> chosen = filter.rows();
    // Totals are too few to bring a table back within the limit, and are slow to find.
    InputSize.ROWS.check(withoutRepeats(chosen).size(), filter.tables().get(0).headerPlace());
    filter.tables().forEach(table -> findNames(table, chosen));
    List<RowGroup> entries = new ArrayList<>();
    for (Row row : withoutRepeats(withoutTotals(chosen))) {
      Column name = names.get(row.table());
      entries.add(new RowGroup(name == null ? "" : row.code(name), List.of(row)));
    }
    return entries;
  }

  private void findNames(SourceTable table, List<Row> chosen) {
    ColumnLayout layout = layout(table);
    Column name =
        given.get(NAME) instanceof Mapping mapping && mapping.get("column") instanceof Scalar column
            ? Column.named(column.value())
            : Column.named(NAME);
    if (table.has(name)) {
      names.put(table, name);
    } else if (!layout.reads(NAME)) {
      List<Row> rows = chosen.stream().filter(row -> row.table().equals(table)).toList();
      Column found =
          nameColumn.find(
              table,
              rows,
              column ->
                  column.key().equals(ID)
                      || layout.used().stream()
                          .noneMatch(used -> table.indices(used)[0] == table.indices(column)[0]));
      if (found != null) {
        names.put(table, found);
        workspace.namedFromColumn(noun);
        workspace.note(
            "%s: Took the names from the column %s."
                .formatted(table.source(), table.label(table.index(found))));
      }
    }
  }

  private List<RowGroup> groups() {
    return RowGroup.of(withoutTotals(filter.rows()), groupBy, workspace::note).stream()
        .map(group -> new RowGroup(group.name(), withoutRepeats(group.rows())))
        .toList();
  }

  /** A misspelled name under {@code byName} would leave its row with the default. */
  private void checkNames(List<RowGroup> entries) {
    for (Node node : given.entries().values()) {
      Map<String, Node> values = byName(node);
      if (values != null) {
        entries.forEach(entry -> values.remove(Names.fold(entry.name())));
        values.forEach(
            (name, value) -> {
              throw value
                  .place()
                  .error(
                      "No row is named %s. The names are %s."
                          .formatted(
                              Place.quote(name),
                              Names.list(entries.stream().map(RowGroup::name).toList())));
            });
      }
    }
  }

  /** Grouped history has many columns by nature, so those are not listed. */
  private void noteUnused(SourceTable table) {
    ColumnLayout layout = layout(table);
    Set<Column> used = new LinkedHashSet<>(layout.used());
    used.addAll(filter.columns());
    used.addAll(groupBy);
    if (names.containsKey(table)) {
      used.add(names.get(table));
    }
    List<String> unused = table.columnsBesides(used);
    List<String> constraints = unused.stream().filter(RowTable::looksLikeConstraint).toList();
    if (!constraints.isEmpty()) {
      workspace.warn(
          "%s: The model does not read %s, so the plan may break what %s, and the gap does not allow for it."
              .formatted(
                  table.source(),
                  columns(constraints),
                  constraints.size() == 1 ? "it asks" : "they ask"));
    }
    List<String> points =
        ThreePoints.columns("", table, true).values().stream()
            .map(column -> Place.quote(column.name()))
            .toList();
    if (!points.isEmpty() && groupBy.isEmpty() && unused.containsAll(points)) {
      workspace.warn(
          "%s: The estimates in %s are not read. To use them, give a key {type: pert, min: {column: ...}, mode: ..., max: ...}."
              .formatted(table.source(), columns(points)));
    }
    if (!unused.isEmpty() && groupBy.isEmpty()) {
      workspace.note(
          "%s: Ignored %s.%s"
              .formatted(
                  table.source(),
                  columns(unused),
                  layout.defaulted().isEmpty()
                      ? ""
                      : " No column gives %s, so the default holds."
                          .formatted(Names.list(layout.defaulted()))));
    }
  }

  private static String columns(List<String> labels) {
    return (labels.size() == 1 ? "the column " : "the columns ")
        + String.join(", ", labels.subList(0, Math.min(30, labels.size())))
        + (labels.size() > 30 ? " and more" : "");
  }
}
