package org.dualbound.app.input.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dualbound.app.input.document.Node;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.document.Node.Scalar;
import org.dualbound.app.input.document.Node.Sequence;
import org.dualbound.app.input.grid.CellGrid.Cell;
import org.dualbound.app.input.grid.Measure;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.table.SourceTable.Column;
import org.dualbound.app.input.table.SourceTable.Row;
import org.dualbound.app.input.value.NumberStyle;
import org.dualbound.app.input.value.TimeScale.Amount;
import org.dualbound.app.input.value.Timestamp;
import org.jspecify.annotations.Nullable;

/** How one value of an instance's row is taken from a table. */
@FunctionalInterface
interface Field {
  /** Returns the value, or null if its cells are empty. */
  @Nullable Node read(RowGroup entry);

  /** Reads a number, a duration or a distribution. */
  static Field value(ValueColumn source) {
    return entry -> {
      source.columns().forEach(entry::rowFor);
      return source.read(entry.rows().get(0));
    };
  }

  /** Reads a day from one cell, or from several such as a year, a month and a day. */
  static Field date(List<Column> columns) {
    return entry -> {
      Row row = entry.rowFor(columns.get(0));
      Place place = row.place(columns.get(0));
      if (columns.stream().anyMatch(column -> row.cell(column).isMissing())) {
        return null;
      }
      String text = row.codes(columns).replace('\0', '-');
      Timestamp stamp = row.table().dates().read(text, place);
      if (stamp == null || stamp.date() == null) {
        throw place.error("%s is not a date. Write one such as 2025-03-31.", Place.quote(text));
      }
      return new Scalar(stamp.date().toString(), place);
    };
  }

  /** Adds up plain numbers. An empty cell counts as 0, unless all are empty. */
  static Field sum(List<Column> columns) {
    return entry -> {
      List<Amount> all =
          columns.stream()
              .flatMap(
                  column -> Stream.ofNullable(new ValueColumn(column).amount(entry.rowFor(column))))
              .toList();
      Place place = entry.first().place(columns.get(0));
      if (all.stream().map(Amount::measure).distinct().count() > 1) {
        throw place.error("The columns of 'sum' are in different units. Give them one.");
      }
      return all.isEmpty()
          ? null
          : new Scalar(
              Double.toString(all.stream().mapToDouble(Amount::value).sum()),
              place,
              all.get(0).measure());
    };
  }

  /** Reads one cell as a name or a code. */
  static Field code(Column column) {
    return entry -> {
      Row row = entry.rowFor(column);
      String code = row.code(column);
      return code.isEmpty() ? null : new Scalar(code, row.place(column));
    };
  }

  /** Reads one cell as it is written, with the unit of its header. */
  static Field verbatim(Column column) {
    return entry -> {
      Row row = entry.rowFor(column);
      Cell cell = row.cell(column);
      Place place = row.place(column);
      Measure measure = row.table().measure(row.table().index(column));
      return cell.isMissing() ? null : new Scalar(NumberStyle.text(cell, place), place, measure);
    };
  }

  /** Reads a list from the cells under a header, with semicolons or bars between its values. */
  static Field list(Column column, boolean numeric) {
    ValueColumn source = new ValueColumn(column);
    return entry -> {
      Row row = entry.rowFor(column);
      List<Node> nodes = new ArrayList<>();
      for (int index : row.table().indices(column)) {
        Cell whole = row.cell(index);
        Place place = row.place(index);
        String text = NumberStyle.text(whole, place).replaceAll("^\\[(.*)]$", "$1");
        if (!text.matches("(?i)\\s*|\\p{Pd}+|none|n/a")) {
          for (String part : text.split("[;|](?![^(]*\\))", numeric ? -1 : 0)) {
            Cell cell = whole.with(Names.clean(part));
            nodes.add(numeric ? source.scalar(row, index, cell) : new Scalar(cell.text(), place));
          }
        }
      }
      return nodes.isEmpty() ? null : new Sequence(nodes, row.place(column));
    };
  }

  /** Reads a map, without the keys whose cells are empty. */
  static Field map(Map<String, Field> fields) {
    return entry -> {
      Map<String, Node> entries = new LinkedHashMap<>(8);
      fields.forEach((key, field) -> entries.compute(key, (same, none) -> field.read(entry)));
      return entries.isEmpty() ? null : new Mapping(entries, entry.place());
    };
  }
}
