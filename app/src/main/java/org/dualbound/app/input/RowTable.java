package org.dualbound.app.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.app.input.Node.Mapping;
import org.dualbound.app.input.Node.Scalar;
import org.dualbound.app.input.SourceTable.Column;
import org.dualbound.app.input.SourceTable.Row;
import org.dualbound.engine.text.Digits;
import org.jspecify.annotations.Nullable;

/** Makes rows of an instance from files: one for each row of a table, or one for each group. */
final class RowTable {
  private static final String GROUP_BY = "groupBy";
  private static final String NAME = "name";

  private final List<Parameter<?>> keys;
  private final Mapping given;
  private final List<Column> groupBy;
  private final RowFilter filter;
  private final Workspace workspace;
  private final Map<SourceTable, Layout> layouts = new HashMap<>();

  /**
   * Reads the map that has the key {@code file}. A problem's own keys hide options of that name.
   */
  RowTable(List<Parameter<?>> keys, Mapping written, Workspace workspace) {
    this.keys = keys;
    this.workspace = workspace;
    List<String> names = Schema.names(keys);
    Set<String> known = new LinkedHashSet<>(names);
    known.add(GROUP_BY);
    known.addAll(RowFilter.KEYS);
    Map<String, Node> values = new LinkedHashMap<>();
    Map<String, Node> options = new LinkedHashMap<>();
    written
        .limitedTo(known)
        .entries()
        .forEach(
            (key, node) ->
                (names.contains(key) && !key.equals("file") ? values : options).put(key, node));
    given = new Mapping(values, written.place());
    groupBy = RowFilter.columns(options.get(GROUP_BY));
    List<Column> wanted = Layout.candidates(keys, given);
    wanted.addAll(groupBy);
    filter = new RowFilter(new Mapping(options, written.place()), wanted, workspace);
    for (SourceTable table : filter.tables()) {
      groupBy.forEach(table::index);
      layouts.put(table, new Layout(keys, given, table, !groupBy.isEmpty(), workspace));
    }
  }

  /** Returns the values of {@code {byName: {NAME: VALUE}}} by folded name, or else null. */
  static @Nullable Map<String, Node> byName(Node node) {
    List<String> key = List.of("byName");
    if (!(node instanceof Mapping mapping) || !mapping.spelledAs(key).has("byName")) {
      return null;
    }
    if (!(mapping.limitedTo(key).get("byName") instanceof Mapping named)) {
      throw node.place().error("'byName' takes names and values, as in {web: 3, docs: 1}.");
    }
    Map<String, Node> values = new LinkedHashMap<>();
    named
        .entries()
        .forEach(
            (name, value) -> {
              if (values.put(Names.fold(SourceTable.code(name)), value) != null) {
                throw value.place().error(Place.quote(name) + " is given twice. Keep one.");
              }
            });
    return values;
  }

  List<Node> rows() {
    List<RowGroup> entries = groupBy.isEmpty() ? singles() : groups();
    checkNames(entries);
    List<Node> rows = new ArrayList<>(entries.size());
    Map<String, List<Place>> defaults = new LinkedHashMap<>();
    for (RowGroup entry : entries) {
      Layout layout = layout(entry.rows().get(0).table());
      Mapping row = layout.read(entry);
      for (Parameter<?> key : keys) {
        boolean isOptional = key.defaultValue().isPresent() && !key.key().equals(NAME);
        if (isOptional && !row.has(key.key()) && layout.reads(key.key())) {
          defaults.computeIfAbsent(key.key(), none -> new ArrayList<>()).add(entry.place());
        }
      }
      boolean isGroupName = !groupBy.isEmpty() && !row.has(NAME);
      rows.add(isGroupName ? row.with(NAME, new Scalar(entry.name(), entry.place())) : row);
    }
    defaults.forEach(
        (key, places) ->
            workspace.note(
                "%s: '%s' is empty and takes its default, in %s from here on."
                    .formatted(places.get(0), key, Digits.count(places.size(), "row"))));
    filter.tables().forEach(this::noteUnused);
    return rows;
  }

  private Layout layout(SourceTable table) {
    return Objects.requireNonNull(layouts.get(table));
  }

  private List<Row> withoutRepeats(List<Row> rows) {
    return filter.withoutRepeats(rows, layout(rows.get(0).table()).used());
  }

  private List<RowGroup> singles() {
    Column name =
        given.get(NAME) instanceof Mapping mapping && mapping.get("column") instanceof Scalar column
            ? Column.named(column.value())
            : Column.named(NAME);
    return withoutRepeats(filter.rows()).stream()
        .map(row -> new RowGroup(row.table().has(name) ? row.code(name) : "", List.of(row)))
        .toList();
  }

  /** Returns the groups in the order in which they first appear. */
  private List<RowGroup> groups() {
    Map<List<String>, List<Row>> groups = new LinkedHashMap<>();
    for (Row row : filter.rows()) {
      List<String> key = new ArrayList<>(groupBy.size());
      for (Column column : groupBy) {
        if (row.cell(column).isBlank()) {
          throw row.place(column)
              .error("The cell is empty, so the row is in no group. Fill it in.");
        }
        key.add(Names.fold(row.code(column)));
      }
      groups.computeIfAbsent(key, none -> new ArrayList<>()).add(row);
    }
    List<RowGroup> entries = new ArrayList<>();
    for (List<Row> rows : groups.values()) {
      List<String> spellings = rows.stream().map(this::groupName).distinct().toList();
      if (spellings.size() > 1) {
        workspace.note(
            "%s: Took %s for one group.".formatted(rows.get(0).place(), Names.list(spellings)));
      }
      entries.add(new RowGroup(spellings.get(0), withoutRepeats(rows)));
    }
    return entries;
  }

  private String groupName(Row row) {
    return groupBy.stream().map(row::code).collect(Collectors.joining(" "));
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
    Layout layout = layout(table);
    Set<Column> used = new LinkedHashSet<>(layout.used());
    used.addAll(filter.columns());
    List<String> unused = groupBy.isEmpty() ? table.columnsBesides(used) : List.of();
    if (!unused.isEmpty()) {
      workspace.note(
          "%s: Ignored the %s %s.%s"
              .formatted(
                  table.source(),
                  unused.size() == 1 ? "column" : "columns",
                  String.join(", ", unused.subList(0, Math.min(30, unused.size())))
                      + (unused.size() > 30 ? " and more" : ""),
                  layout.defaulted().isEmpty()
                      ? ""
                      : " No column gives %s, so the default holds."
                          .formatted(Names.list(layout.defaulted()))));
    }
  }
}
