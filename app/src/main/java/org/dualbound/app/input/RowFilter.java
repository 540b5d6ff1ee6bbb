package org.dualbound.app.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dualbound.app.input.Node.Mapping;
import org.dualbound.app.input.SourceTable.Column;
import org.dualbound.app.input.SourceTable.Row;
import org.dualbound.engine.text.Digits;
import org.jspecify.annotations.Nullable;

/** The rows that the keys {@code file}, {@code where} and {@code distinct} pick out. */
final class RowFilter {
  static final List<String> KEYS =
      Stream.concat(Stream.of("file", "where", "distinct"), TableFormat.KEYS.stream()).toList();

  private final Map<Column, Node> conditions = new LinkedHashMap<>();
  private final List<Column> distinct;
  private final List<SourceTable> tables;
  private final Workspace workspace;

  /** Opens the files, in which the caller may then ask for the wanted columns. */
  RowFilter(Mapping options, Collection<Column> wanted, Workspace workspace) {
    this.workspace = workspace;
    Node where = options.get("where");
    if (where instanceof Mapping mapping) {
      mapping.entries().forEach((name, values) -> conditions.put(Column.named(name), values));
    } else if (where != null) {
      throw where.place().error("'where' takes columns and values, as in {result: passed}.");
    }
    distinct = columns(options.get("distinct"));
    List<Column> all = new ArrayList<>(wanted);
    all.addAll(columns());
    tables =
        workspace.tables(Objects.requireNonNull(options.get("file")), TableFormat.of(options), all);
    for (SourceTable table : tables) {
      columns().forEach(table::index);
    }
  }

  /** Reads the name of a column, or a list of names. */
  static List<Column> columns(@Nullable Node names) {
    return names == null
        ? List.of()
        : names.elements().stream().map(name -> Column.named(name.text())).toList();
  }

  /** Returns the columns that the filter itself reads. */
  List<Column> columns() {
    return Stream.concat(conditions.keySet().stream(), distinct.stream()).toList();
  }

  List<SourceTable> tables() {
    return tables;
  }

  /** Returns the rows that meet every condition, in the order of the files. */
  List<Row> rows() {
    Map<Column, Set<String>> allowed = new LinkedHashMap<>();
    conditions.forEach(
        (column, values) ->
            allowed.put(
                column,
                values.elements().stream()
                    .map(value -> occurring(column, value))
                    .collect(Collectors.toSet())));
    List<Row> rows = new ArrayList<>();
    for (SourceTable table : tables) {
      Stream<Row> found = table.rows().stream();
      boolean isFirst = true;
      for (Map.Entry<Column, Set<String>> condition : allowed.entrySet()) {
        Column column = condition.getKey();
        Set<String> values = condition.getValue();
        found =
            isFirst
                ? values.stream()
                    .flatMap(value -> table.rowsWith(column, value).stream())
                    .sorted(Comparator.comparingInt(row -> row.line().number()))
                : found.filter(row -> values.contains(Names.fold(row.code(column))));
        isFirst = false;
        List<Row> empty = table.rowsWith(column, "");
        if (!empty.isEmpty() && !values.contains("")) {
          workspace.note(
              "%s: 'where' leaves out %s with this cell empty."
                  .formatted(empty.get(0).place(column), Digits.count(empty.size(), "row")));
        }
      }
      found.forEachOrdered(rows::add);
    }
    if (rows.isEmpty()) {
      throw conditions
          .values()
          .iterator()
          .next()
          .place()
          .error("No row meets all of 'where'. Loosen it.");
    }
    return rows;
  }

  /** Folds a value of a condition. One that occurs nowhere is most likely misspelled. */
  private String occurring(Column column, Node value) {
    String folded = Names.fold(SourceTable.code(value.text()));
    if (tables.stream().allMatch(table -> table.rowsWith(column, folded).isEmpty())) {
      List<String> held =
          tables.stream()
              .flatMap(table -> table.rows().stream())
              .map(row -> row.code(column))
              .distinct()
              .toList();
      throw value
          .place()
          .error(
              "No row has %s in the column %s, which holds %s."
                  .formatted(
                      Place.quote(value.text()), Place.quote(column.name()), Names.list(held)));
    }
    return folded;
  }

  /** Keeps the first of the rows that share their distinct columns. They must agree on the used. */
  List<Row> withoutRepeats(List<Row> rows, Collection<Column> used) {
    if (distinct.isEmpty()) {
      return rows;
    }
    Map<List<String>, Row> firsts = new HashMap<>();
    List<Row> kept = new ArrayList<>();
    for (Row row : rows) {
      List<String> key = distinct.stream().map(row::code).toList();
      if (key.stream().allMatch(String::isEmpty)) {
        throw row.place(distinct.get(0))
            .error("The cell is empty, so 'distinct' cannot tell if the row repeats. Fill it in.");
      }
      Row first = firsts.putIfAbsent(key, row);
      if (first == null) {
        kept.add(row);
        continue;
      }
      for (Column column : used) {
        if (!first.code(column).equals(row.code(column))) {
          throw row.place(column)
              .error(
                  ("By 'distinct' this row repeats %s, but it has %s where that has %s. Add a"
                          + " column to 'distinct' that tells them apart.")
                      .formatted(
                          first.place(),
                          Place.quote(row.code(column)),
                          Place.quote(first.code(column))));
        }
      }
    }
    return kept;
  }
}
