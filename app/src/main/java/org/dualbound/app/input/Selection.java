package org.dualbound.app.input;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.dualbound.app.input.Node.Mapping;
import org.dualbound.app.input.Table.Column;
import org.dualbound.app.input.Table.Row;
import org.jspecify.annotations.Nullable;

/** The rows that the keys {@code file}, {@code where} and {@code distinct} pick out. */
final class Selection {
  static final List<String> KEYS =
      Stream.concat(Stream.of("file", "where", "distinct"), Format.KEYS.stream()).toList();

  private final Map<Column, Node> conditions = new LinkedHashMap<>();
  private final List<Column> distinct;
  private final List<Table> tables;

  /** Opens the files, in which the caller may then ask for the wanted columns. */
  Selection(Mapping options, Collection<Column> wanted, Workspace workspace) {
    Node where = options.get("where");
    if (where instanceof Mapping mapping) {
      mapping.entries().forEach((name, values) -> conditions.put(Column.named(name), values));
    } else if (where != null) {
      throw where.place().error("'where' takes columns and values, as in {result: passed}.");
    }
    distinct = columns(options.get("distinct"));
    List<Column> all = new ArrayList<>(wanted);
    all.addAll(columns());
    tables = workspace.tables(Objects.requireNonNull(options.get("file")), Format.of(options), all);
    for (Table table : tables) {
      columns().forEach(table::index);
    }
  }

  /** Reads the name of a column, or a list of names. */
  static List<Column> columns(@Nullable Node names) {
    return names == null
        ? List.of()
        : names.elements().stream().map(name -> Column.named(name.text())).toList();
  }

  /** Returns the columns that the selection itself reads. */
  List<Column> columns() {
    return Stream.concat(conditions.keySet().stream(), distinct.stream()).toList();
  }

  List<Table> tables() {
    return tables;
  }

  /** Returns the rows that meet every condition. Each value asked for must occur in the files. */
  List<Row> rows() {
    List<Row> all = tables.stream().flatMap(table -> table.rows().stream()).toList();
    List<Row> rows = all;
    for (Map.Entry<Column, Node> condition : conditions.entrySet()) {
      Column column = condition.getKey();
      Map<String, Node> allowed = new LinkedHashMap<>();
      for (Node value : condition.getValue().elements()) {
        allowed.put(Names.fold(Table.code(value.text())), value);
      }
      Set<String> seen = new LinkedHashSet<>();
      all.forEach(row -> seen.add(row.code(column)));
      List<String> folded = seen.stream().map(Names::fold).toList();
      allowed.forEach(
          (key, value) -> {
            if (!folded.contains(key)) {
              throw value
                  .place()
                  .error(
                      "No row has %s in the column %s, which holds %s."
                          .formatted(
                              Place.quote(value.text()),
                              Place.quote(column.name()),
                              Names.list(seen)));
            }
          });
      rows =
          rows.stream().filter(row -> allowed.containsKey(Names.fold(row.code(column)))).toList();
      if (rows.isEmpty()) {
        throw condition.getValue().place().error("No row meets all of 'where'. Loosen it.");
      }
    }
    return rows;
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
