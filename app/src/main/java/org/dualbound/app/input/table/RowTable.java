package org.dualbound.app.input.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualbound.api.InputException;
import org.dualbound.api.plugin.ExportedTable;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.Parameter.Kind;
import org.dualbound.app.input.document.Node;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.document.Node.Scalar;
import org.dualbound.app.input.grid.InputSize;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.table.SourceTable.Column;
import org.dualbound.app.input.table.SourceTable.Row;
import org.dualbound.app.input.value.Schema;
import org.dualbound.engine.text.Digits;
import org.jspecify.annotations.Nullable;

/** Makes rows of an instance from files: one for each row of a table, or one for each group. */
public final class RowTable {
  static final String GROUP_BY = "groupBy";
  public static final String IGNORE = "ignore";
  private static final String NAME = "name";

  /**
   * Rows that cannot be read wait for the rule, which may leave them out, but no more than this.
   */
  private static final int MOST_FAULTS = 1000;

  private final Parameter<?> parameter;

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
  public RowTable(Parameter<?> parameter, Mapping written, Workspace workspace) {
    this.parameter = parameter;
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
      welcome.addAll(Outline.COLUMNS);
    }
    filter = new RowFilter(options, wanted, welcome, workspace);
    for (SourceTable table : filter.tables()) {
      groupBy.forEach(table::index);
      layouts.put(table, new ColumnLayout(keys, given, table, options, missing, workspace));
    }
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

  public List<Node> rows() {
    List<RowGroup> entries = groupBy.isEmpty() ? singles() : groups();
    checkNames(entries);
    Map<SourceTable, RuledTable> ruled = new LinkedHashMap<>();
    filter.tables().forEach(table -> ruled.put(table, ruled(table)));
    Function<RowGroup, Map<Integer, Mapping>> chosen =
        entry -> Objects.requireNonNull(ruled.get(entry.first().table())).chosen;
    Map<Row, InputException> faults = new HashMap<>();
    for (RowGroup entry : entries) {
      Mapping row = new Mapping(Map.of(), entry.place());
      try {
        row = layout(entry.first().table()).read(entry);
      } catch (InputException fault) {
        if (faults.size() == MOST_FAULTS) {
          throw faults.entrySet().stream()
              .min(Comparator.comparingInt(each -> each.getKey().position()))
              .orElseThrow()
              .getValue();
        }
        faults.put(entry.first(), fault);
      }
      if (row != null) {
        chosen.apply(entry).put(entry.first().position(), row);
      }
    }
    record(
        missing.skipped().stream().map(RowGroup::first).toList(),
        missing.skipped().size(),
        "a value is missing");
    for (RuledTable table : ruled.values()) {
      parameter.rule().orElse(this::keepPositions).interpret(table);
      table.leftOut.forEach(
          (reason, rows) ->
              table.note(
                  "Left out %s (%s), because %s."
                      .formatted(
                          Digits.count(rows.size(), "row"),
                          record(rows, rows.size(), reason),
                          reason)));
    }
    List<Node> rows = new ArrayList<>(entries.size());
    Map<String, List<Place>> defaults = new LinkedHashMap<>();
    for (RowGroup entry : entries) {
      Mapping row = chosen.apply(entry).remove(entry.first().position());
      if (row != null && faults.containsKey(entry.first())) {
        throw Objects.requireNonNull(faults.get(entry.first()));
      }
      if (row != null) {
        rows.add(finished(row, entry, defaults));
      }
    }
    missing.report(rows.isEmpty() && !missing.skipped().isEmpty());
    defaults.forEach(
        (key, places) ->
            workspace.note(
                "%s: '%s' is empty and takes its default, in %s from here on.",
                places.get(0), key, Digits.count(places.size(), "row")));
    ruled.values().forEach(table -> table.report(parameter));
    return rows;
  }

  /**
   * Plugins written for 0.2.0 have no rule, and rely on their key {@code id} to get the rows'
   * positions.
   */
  private void keepPositions(ExportedTable table) {
    Parameter<?> id = Schema.find(keys, "id");
    ColumnLayout layout = layout(filter.tables().get(0));
    if (id != null
        && id.kind() == Kind.TEXT
        && filter.tables().size() == 1
        && !layout.reads("id")
        && keys.stream().anyMatch(key -> key.kind() == Kind.LIST && layout.reads(key.key()))
        && !IntStream.range(0, table.size()).allMatch(table::isChosen)) {
      IntStream.range(0, table.size())
          .forEach(row -> table.set(row, id, List.of(String.valueOf(row + 1))));
    }
  }

  /** Gives a row its name, and records the numbers that its empty cells leave to their defaults. */
  private Mapping finished(Mapping row, RowGroup entry, Map<String, List<Place>> defaults) {
    ColumnLayout layout = layout(entry.first().table());
    for (Parameter<?> key : keys) {
      if (key.kind() != Kind.LIST
          && key.kind() != Kind.TEXT
          && !row.has(key.key())
          && layout.reads(key.key())) {
        defaults.computeIfAbsent(key.key(), none -> new ArrayList<>()).add(entry.place());
      }
    }
    boolean takesName =
        !row.has(NAME) && !entry.name().isEmpty() && (!groupBy.isEmpty() || !layout.reads(NAME));
    return takesName ? row.with(NAME, new Scalar(entry.name(), entry.place())) : row;
  }

  private RuledTable ruled(SourceTable table) {
    ColumnLayout layout = layout(table);
    Column name = names.get(table);
    List<Column> naming = name == null ? groupBy : List.of(name);
    Map<String, List<Column>> origins = new LinkedHashMap<>(layout.origins());
    origins.putIfAbsent(NAME, naming);
    origins.forEach(
        (key, columns) -> {
          if (!columns.isEmpty()) {
            workspace
                .origins
                .computeIfAbsent(List.of(parameter.key(), key), none -> new LinkedHashSet<>())
                .add(
                    "column "
                        + Names.list(
                            columns.stream()
                                .map(column -> table.header(table.indices(column)[0]))
                                .toList()));
          }
        });
    Set<Column> used =
        Stream.of(layout.used(), filter.columns(), naming)
            .flatMap(Collection::stream)
            .collect(Collectors.toSet());
    Totals totals = filter.keepsTotals() ? null : workspace.totals(table, roles(table));
    return new RuledTable(table, layout, used, name, totals, !groupBy.isEmpty(), workspace);
  }

  /**
   * Returns the rows that a step keeps, and records the others. Both lists are in the tables'
   * order.
   */
  private List<Row> sifted(List<Row> all, List<Row> kept, String reason) {
    List<Row> first = new ArrayList<>();
    for (int i = 0, next = 0;
        all.size() > kept.size() && i < all.size() && first.size() < Names.MOST_LISTED;
        i++) {
      if (next < kept.size() && kept.get(next).equals(all.get(i))) {
        next++;
      } else {
        first.add(all.get(i));
      }
    }
    record(first, all.size() - kept.size(), reason);
    return kept;
  }

  /** Records so many rows as left out, and returns what the first of them are called. */
  private String record(List<Row> first, int count, String reason) {
    String which =
        first.stream()
            .limit(Names.MOST_LISTED)
            .map(
                row ->
                    names.containsKey(row.table()) && !row.cell(names.get(row.table())).isBlank()
                        ? Place.quote(row.cell(names.get(row.table())).text())
                        : "row " + row.number())
            .collect(Collectors.joining(", ", "", count > Names.MOST_LISTED ? " and more" : ""));
    if (count > 0) {
      workspace.leftOut.add(List.of(first.get(0).table().source(), count, reason, which));
    }
    return which;
  }

  private ColumnLayout layout(SourceTable table) {
    return Objects.requireNonNull(layouts.get(table));
  }

  private List<Row> withoutRepeats(List<Row> rows) {
    return filter.withoutRepeats(rows, layout(rows.get(0).table()).agreed());
  }

  private Totals.Roles roles(SourceTable table) {
    return new Totals.Roles(layout(table).numeric(), names.get(table), !groupBy.isEmpty());
  }

  private List<Row> withoutTotals(List<Row> chosen) {
    List<Row> all =
        filter.tables().size() == 1
            ? filter.tables().get(0).rows()
            : filter.tables().stream().flatMap(table -> table.rows().stream()).toList();
    return sifted(
        sifted(all, chosen, "'where' does not choose it"),
        filter.withoutTotals(chosen, this::roles),
        "it sums up other rows");
  }

  private List<RowGroup> singles() {
    List<Row> chosen = filter.rows();
    // Totals are too few to bring a table back within the limit, and are slow to find.
    InputSize.ROWS.check(withoutRepeats(chosen).size(), filter.tables().get(0).headerPlace());
    filter.tables().forEach(table -> findNames(table, chosen));
    List<RowGroup> entries = new ArrayList<>();
    List<Row> rows = withoutTotals(chosen);
    for (Row row : sifted(rows, withoutRepeats(rows), "'distinct' finds it repeated")) {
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
                  column.equals(NameColumn.ID)
                      || layout.used().stream()
                          .noneMatch(used -> table.indices(used)[0] == table.indices(column)[0]));
      if (found != null) {
        names.put(table, found);
        workspace.namedFromColumn(noun);
        workspace.note(
            "%s: Took the names from the column %s.",
            table.source(), table.label(table.index(found)));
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
              throw value.error(
                  "No row is named %s. The names are %s.",
                  Place.quote(name), Names.list(entries.stream().map(RowGroup::name).toList()));
            });
      }
    }
  }
}
