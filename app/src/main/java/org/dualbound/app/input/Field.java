package org.dualbound.app.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dualbound.app.input.CellGrid.Cell;
import org.dualbound.app.input.Node.Mapping;
import org.dualbound.app.input.Node.Scalar;
import org.dualbound.app.input.Node.Sequence;
import org.dualbound.app.input.SourceTable.Column;
import org.dualbound.app.input.SourceTable.Row;
import org.jspecify.annotations.Nullable;

/** How one value of an instance's row is taken from a table. */
@FunctionalInterface
interface Field {
  /** Returns the value, or null if its cells are empty. */
  @Nullable Node read(RowGroup entry);

  /** Reads one cell. If it is numeric, a number in the table's locale is rewritten. */
  static Field cell(Column column, boolean numeric) {
    return entry -> {
      Row row = entry.rowFor(column);
      Cell cell = row.cell(column);
      if (cell.isBlank()) {
        return null;
      }
      return numeric ? row.numeric(cell, column) : new Scalar(row.code(column), row.place(column));
    };
  }

  /** Reads one cell as it is written. */
  static Field verbatim(Column column) {
    return entry -> {
      Row row = entry.rowFor(column);
      String text = NumberStyle.text(row.cell(column), row.place(column));
      return text.isEmpty() ? null : new Scalar(text, row.place(column));
    };
  }

  /** Reads a list from one cell, with semicolons or bars between its values. */
  static Field list(Column column, boolean numeric) {
    return entry -> {
      Row row = entry.rowFor(column);
      Cell whole = row.cell(column);
      if (whole.isBlank()) {
        return null;
      }
      List<Node> nodes = new ArrayList<>();
      String text = NumberStyle.text(whole, row.place(column)).replaceAll("^\\[(.*)]$", "$1");
      if (text.isBlank()) {
        return null;
      }
      for (String part : text.split("[;|](?![^(]*\\))", -1)) {
        Cell cell = new Cell(Names.clean(part), whole.kind());
        nodes.add(numeric ? row.numeric(cell, column) : new Scalar(cell.text(), row.place(column)));
      }
      return new Sequence(nodes, row.place(column));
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
