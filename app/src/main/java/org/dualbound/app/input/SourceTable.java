package org.dualbound.app.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dualbound.app.input.CellGrid.Cell;
import org.dualbound.app.input.CellGrid.Line;
import org.dualbound.app.input.Node.Scalar;
import org.dualbound.engine.text.Digits;

/** Rows under a header, whose columns are found by name. */
final class SourceTable {
  private static final Pattern ZERO_FRACTION = Pattern.compile("(-?\\d+)[.,](?:0{1,2}|0{4,})");

  private final CellGrid grid;
  private final Line header;
  private final List<String> labels = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final Map<String, Integer> columns = new HashMap<>();
  private final Map<Column, Map<String, List<Row>>> indexes = new HashMap<>();
  private final NumberStyle numbers;

  /**
   * Reads a table.
   *
   * @param wanted the columns that may be asked for, in the form of {@link Names#key}
   */
  static SourceTable read(
      Path file, TableFormat format, Set<String> wanted, Consumer<String> notes) {
    CellGrid grid = format.read(file, head -> Header.find(head, wanted).fit(), notes);
    return new SourceTable(grid, format, wanted, notes);
  }

  private SourceTable(
      CellGrid grid, TableFormat format, Set<String> wanted, Consumer<String> notes) {
    this.grid = grid;
    int top = Header.find(grid, wanted).index();
    header = grid.lines().get(top);
    if (top > 0) {
      notes.accept(grid.skippedTitle(top));
    }
    for (int i = 0; i < header.cells().size(); i++) {
      Cell cell = header.cell(i);
      labels.add(cell.isBlank() ? grid.label(i) : Place.quote(cell.text()));
      String key = Header.key(cell, wanted);
      Integer earlier = wanted.contains(key) ? columns.put(key, i) : null;
      if (earlier != null) {
        throw headerPlace()
            .error(
                "The columns %s and %s are both called %s. Rename or remove one."
                    .formatted(grid.label(earlier), grid.label(i), labels.get(i)));
      }
    }
    List<Line> lines = grid.lines().subList(top + 1, grid.lines().size());
    numbers = new NumberStyle(grid, lines, format.decimal(), notes);
    if (!columns.isEmpty()) {
      addRows(lines, notes);
    }
  }

  private void addRows(List<Line> lines, Consumer<String> notes) {
    int width = header.cells().size();
    boolean shortRowNoted = grid.separator() == CellGrid.SHEET;
    for (Line line : lines) {
      if (line.cells().equals(header.cells())) {
        notes.accept(grid.source() + ": Skipped the header where it is repeated.");
        continue;
      }
      for (int i = width; i < line.cells().size() && grid.separator() != CellGrid.SHEET; i++) {
        if (!line.cell(i).isBlank()) {
          throw Place.row(grid.source(), line.number(), grid.label(i))
              .error(
                  ("%s lies beyond the header's %s. Put double quotes around any cell that"
                          + " contains the separator, or give the column a name.")
                      .formatted(Place.quote(line.cell(i).text()), Digits.count(width, "column")));
        }
      }
      if (!shortRowNoted && !header.cell(line.cells().size()).isBlank()) {
        shortRowNoted = true;
        notes.accept(
            grid.place(line)
                + ": The row is shorter than the header. Its last cells count as empty.");
      }
      rows.add(new Row(this, line));
    }
    if (rows.isEmpty()) {
      throw headerPlace().error("There are no rows under this header. Add at least one.");
    }
    grid.refuseSummary(lines);
  }

  List<Row> rows() {
    return rows;
  }

  /** Returns the rows with this folded value. An index keeps a look-up for each job quick. */
  List<Row> rowsWith(Column column, String value) {
    return indexes
        .computeIfAbsent(
            column,
            key ->
                rows.stream().collect(Collectors.groupingBy(row -> Names.fold(row.code(column)))))
        .getOrDefault(value, List.of());
  }

  Place headerPlace() {
    return grid.place(header);
  }

  String source() {
    return grid.source();
  }

  /** Returns the headers as they are written. */
  List<String> headers() {
    return header.texts();
  }

  boolean has(Column column) {
    return columns.containsKey(column.key());
  }

  /** Returns the position of a column, which must exist. */
  int index(Column column) {
    Integer index = columns.get(column.key());
    if (index == null) {
      throw headerPlace()
          .error(
              "There is no column %s. The columns are %s."
                  .formatted(Place.quote(column.name()), Names.list(headers())));
    }
    return index;
  }

  /** Returns the labels of the columns that hold something and are not among these. */
  List<String> columnsBesides(Set<Column> used) {
    List<Integer> taken = used.stream().filter(this::has).map(this::index).toList();
    int width = rows.stream().mapToInt(row -> row.line().cells().size()).max().orElse(0);
    List<String> others = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      int index = i;
      if (!taken.contains(i) && rows.stream().anyMatch(row -> !row.line().cell(index).isBlank())) {
        others.add(i < labels.size() ? labels.get(i) : grid.label(i));
      }
    }
    return others;
  }

  /** Drops the ".0" that some programs add to a code such as 28110. */
  static String code(String text) {
    return text.endsWith("0") && ZERO_FRACTION.matcher(text).matches()
        ? text.substring(0, Math.max(text.indexOf('.'), text.indexOf(',')))
        : text;
  }

  /** The name of a column, and the form in which it is matched. */
  record Column(String name, String key) {
    static Column named(String name) {
      return new Column(name, Names.key(name));
    }
  }

  /** One row of a table. */
  record Row(SourceTable table, Line line) {
    Place place() {
      return table.grid.place(line);
    }

    Place place(Column column) {
      return Place.row(table.source(), line.number(), table.labels.get(table.index(column)));
    }

    Cell cell(Column column) {
      return line.cell(table.index(column));
    }

    /** Returns the cell as a name or a code. */
    String code(Column column) {
      return SourceTable.code(NumberStyle.text(cell(column), place(column)));
    }

    double number(Column column) {
      return table.numbers.value(cell(column), table.index(column), place(column));
    }

    /** Returns the cell, or a part of it, with a number rewritten in its plain form. */
    Scalar numeric(Cell cell, Column column) {
      Place place = place(column);
      String plain = table.numbers.plain(cell, table.index(column), place);
      return new Scalar(plain == null ? cell.text() : plain, place);
    }
  }
}
