package org.dualbound.app.input.scenario;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.dualbound.api.InputException;
import org.dualbound.app.input.grid.CellGrid;
import org.dualbound.app.input.grid.CellGrid.Cell;
import org.dualbound.app.input.grid.CellGrid.Content;
import org.dualbound.app.input.grid.CellGrid.Line;
import org.dualbound.app.input.grid.FileBytes;
import org.dualbound.app.input.grid.Measure;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.table.Header;
import org.dualbound.app.input.table.TableFormat;
import org.dualbound.app.input.table.TotalLabel;
import org.dualbound.app.input.table.Workspace;
import org.dualbound.app.input.value.NumberStyle;
import org.dualbound.app.input.value.TimeScale;
import org.dualbound.app.input.value.TimeScale.Amount;
import org.dualbound.engine.text.Digits;

/**
 * Reads paths from a table with one path a row and one column for each number. A header that holds
 * every name is matched by name, and its other columns are ignored. Otherwise the columns are taken
 * in order.
 */
final class ScenarioFile {
  private final CellGrid grid;
  private final List<String> names;
  private final Set<String> keys;

  /** The position of the header among the grid's lines, or -1. */
  private final int top;

  /** For each name, the column whose header it is, or -1. */
  private final int[] named;

  ScenarioFile(CellGrid grid, List<String> names) {
    this.grid = grid;
    this.names = names;
    keys = new HashSet<>(names.stream().map(Names::key).toList());
    int last = -1;
    while (last + 1 < grid.head().size() && isHeading(grid.head().get(last + 1))) {
      last++;
    }
    int complete =
        IntStream.range(0, grid.head().size())
            .filter(i -> i == 0 || !isNumeric(grid.head().get(i - 1)))
            .filter(i -> Arrays.stream(match(grid.head().get(i))).allMatch(column -> column >= 0))
            .findFirst()
            .orElse(-1);
    top = complete >= 0 ? complete : last;
    named = match(top < 0 ? new Line(0, List.of()) : grid.head().get(top));
  }

  /** Chooses the separator or the sheet by how well paths with these names fit it. */
  static CellGrid grid(FileBytes file, List<String> names, Consumer<String> notes) {
    return TableFormat.DETECTED.read(file, head -> new ScenarioFile(head, names).fit(), notes);
  }

  private static boolean isValue(Cell cell) {
    return NumberStyle.isNumber(cell) || TimeScale.isDuration(cell.text());
  }

  /** A mistyped row of numbers must not pass for a heading, and be dropped. */
  private static boolean isHeading(Line line) {
    return line.cells().stream()
        .noneMatch(
            cell ->
                cell.kind() == Content.FAULT
                    || isValue(cell)
                    || cell.text().matches("(?i)[-+.,;|\\d\\s]*\\d[-+.,;|\\d\\s]*\\w?|nan?|n/a"));
  }

  private static boolean isNumeric(Line line) {
    return line.cells().stream().allMatch(cell -> cell.isBlank() || isValue(cell));
  }

  /**
   * Matches names as written first, since "job 1 #1" and "job 11" differ only in punctuation. Equal
   * names take their columns in turn.
   */
  private int[] match(Line header) {
    int[] columns = new int[names.size()];
    Arrays.fill(columns, -1);
    boolean[] taken = new boolean[header.cells().size()];
    for (boolean exact : new boolean[] {true, false}) {
      Map<String, Queue<Integer>> free = new HashMap<>();
      for (int i = 0; i < taken.length; i++) {
        Cell cell = header.cell(i);
        if (!taken[i] && !cell.isBlank() && (exact || !NumberStyle.isNumber(cell))) {
          String key = exact ? Names.fold(cell.text()) : Header.key(cell, keys);
          free.computeIfAbsent(key, none -> new ArrayDeque<>()).add(i);
        }
      }
      for (int i = 0; i < columns.length; i++) {
        Queue<Integer> queue = free.get(exact ? Names.fold(names.get(i)) : Names.key(names.get(i)));
        if (columns[i] < 0 && queue != null && !queue.isEmpty()) {
          columns[i] = queue.remove();
          taken[columns[i]] = true;
        }
      }
    }
    return columns;
  }

  boolean isByName() {
    return top >= 0 && Arrays.stream(named).allMatch(column -> column >= 0);
  }

  private List<Line> rows() {
    return grid.head().subList(top + 1, grid.head().size());
  }

  /** Rates a separator or a sheet: by its header, by rows of the right width, then by numbers. */
  private long fit() {
    List<Line> numeric = rows().stream().filter(ScenarioFile::isNumeric).toList();
    boolean fits = numeric.stream().anyMatch(line -> line.texts().size() == names.size());
    long cells =
        rows().stream()
            .flatMap(line -> line.cells().stream())
            .filter(ScenarioFile::isValue)
            .count();
    long width = top < 0 ? 0 : grid.head().get(top).cells().size();
    return ((isByName() ? 2 : 0) + (fits ? 1 : 0)) * CellGrid.MATCH
        + (Math.min(width, 2) << 30)
        + cells;
  }

  List<double[]> paths(ScenarioUnit unit, Workspace workspace) {
    Consumer<String> notes = workspace::note;
    if (rows().isEmpty()) {
      throw Place.of(grid.source())
          .error(
              "There is no row of numbers. Give one path a row, with a column for each of "
                  + Names.list(names)
                  + ".");
    }
    int[] columns = isByName() ? byName(notes) : inOrder(notes);
    int width = isByName() ? grid.head().get(top).cells().size() : columns[0] + names.size();
    String[] labels = new String[columns.length];
    Arrays.setAll(labels, i -> grid.label(columns[i]) + " (" + Place.quote(names.get(i)) + ")");
    Measure[] measures = new Measure[columns.length];
    Arrays.setAll(measures, i -> measure(columns[i], names.get(i)));
    NumberStyle numbers = new NumberStyle(grid, top + 1, null, null, notes);
    List<double[]> paths = new ArrayList<>();
    List<Line> averages = new ArrayList<>();
    grid.scan(
        top + 1,
        line -> {
          Cell first = line.first();
          TotalLabel label = TotalLabel.of(first.text());
          averages.clear();
          if (label == TotalLabel.WHOLE && TotalLabel.isAverage(first.text())) {
            averages.add(new Line(line.number(), List.of(first)));
          } else if (label.compareTo(TotalLabel.WHOLE) >= 0
              || line.cell(columns[0]).origin() == CellGrid.Origin.SUM) {
            throw summary(line);
          }
          boolean isLong = line.cells().stream().skip(width).anyMatch(cell -> !cell.isBlank());
          boolean isSplit =
              top < 0
                  && names.size() == 1
                  && grid.separator() != CellGrid.SHEET
                  && line.cell(0).text().contains(",");
          if (isLong || (!isByName() && line.cells().size() < width)) {
            throw wrongWidth(line);
          }
          if (isSplit) {
            throw grid.place(line)
                .error(
                    "%s may be one number or two. If it is one, add the header %s.",
                    Place.quote(line.cell(0).text()), Names.list(names));
          }
          double[] path = new double[columns.length];
          for (int i = 0; i < path.length; i++) {
            Place place = Place.row(grid.source(), line.number(), labels[i]);
            path[i] =
                unit.convert(
                    amount(
                        line.cell(columns[i]),
                        columns[i],
                        measures[i],
                        numbers,
                        workspace.scale(),
                        place),
                    place);
          }
          paths.add(path);
        });
    // Among others, "average" may well be the name of a scenario.
    if (!averages.isEmpty() && paths.size() > 1) {
      throw summary(averages.get(0));
    }
    return paths;
  }

  /** A header has a unit only in what it adds to the name. */
  private Measure measure(int column, String name) {
    String header = top < 0 ? name : grid.head().get(top).cell(column).text();
    return Names.key(header).equals(Names.key(name)) ? Measure.NONE : Measure.ofHeader(header);
  }

  private static Amount amount(
      Cell cell, int column, Measure header, NumberStyle numbers, TimeScale scale, Place place) {
    double quick = numbers.quickly(cell, column);
    if (!Double.isNaN(quick)) {
      return new Amount(quick, header);
    }
    String plain = numbers.plain(cell, column, place);
    Amount amount =
        plain == null
            ? numbers.duration(cell.text(), column, header.unit(), scale, place)
            : new Amount(
                Double.parseDouble(plain), cell.measure().unit() == null ? header : cell.measure());
    if (amount == null || !Double.isFinite(amount.value())) {
      throw place.error(
          cell.isBlank()
              ? "The cell is empty. Fill in a number."
              : Place.quote(cell.text()) + " is not a number. Write one such as 12 or 0.5.");
    }
    return amount;
  }

  private InputException summary(Line line) {
    return grid.place(line)
        .error(
            "The row %s looks like a summary of the others. Remove it, or rename it.",
            Place.quote(line.first().text()));
  }

  private InputException wrongWidth(Line line) {
    return grid.place(line)
        .error(
            "The row has %s, but a path has %s. Give one for each of %s.",
            Digits.count(line.texts().size(), "value"), names.size(), Names.list(names));
  }

  private int[] byName(Consumer<String> notes) {
    Line header = grid.head().get(top);
    if (top > 0) {
      notes.accept(grid.skippedTitle(top));
    }
    if (isNumeric(header)) {
      notes.accept(grid.place(header) + ": Took this row for a header, since it holds the names.");
    }
    Set<Integer> taken = new HashSet<>(Arrays.stream(named).boxed().toList());
    List<String> others = new ArrayList<>();
    for (int i = 0; i < header.cells().size(); i++) {
      Cell cell = header.cell(i);
      if (!taken.contains(i) && keys.contains(Header.key(cell, keys))) {
        throw grid.place(header)
            .error("The column " + Place.quote(cell.text()) + " is there twice. Remove one.");
      }
      if (!taken.contains(i) && !cell.isBlank()) {
        others.add(cell.text());
      }
    }
    if (!others.isEmpty()) {
      notes.accept(grid.source() + ": Ignored the columns " + Names.list(others) + ".");
    }
    return named;
  }

  private int[] inOrder(Consumer<String> notes) {
    int margin = 0;
    while (isEmptyColumn(margin)) {
      margin++;
    }
    int first = margin;
    // The headers "item 0" and "item 1" are in order, though the second is the first one's name.
    boolean countsFromZero =
        top >= 0
            && IntStream.range(0, named.length)
                .allMatch(
                    i -> grid.head().get(top).cell(first + i).text().endsWith(Integer.toString(i)));
    for (int i = 0; i < named.length && !countsFromZero; i++) {
      if (named[i] >= 0 && named[i] != margin + i) {
        List<String> missing =
            IntStream.range(0, named.length)
                .filter(j -> named[j] < 0)
                .mapToObj(names::get)
                .toList();
        throw grid.place(grid.head().get(top))
            .error(
                "The header has %s out of order, and lacks %s. Name every column, or none.",
                Place.quote(names.get(i)), Names.list(missing));
      }
    }
    if (top >= 0) {
      notes.accept(
          "%s: Took the columns in the order %s, since the heading does not name them all."
              .formatted(grid.place(grid.head().get(top)), Names.list(names)));
    }
    return IntStream.range(margin, margin + names.size()).toArray();
  }

  /** Returns whether a column is part of the margin to the left of a sheet's table. */
  private boolean isEmptyColumn(int column) {
    return grid.head().subList(Math.max(0, top), grid.head().size()).stream()
        .allMatch(line -> line.cell(column).isBlank());
  }
}
