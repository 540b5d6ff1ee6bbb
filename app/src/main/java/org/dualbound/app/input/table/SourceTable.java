package org.dualbound.app.input.table;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dualbound.app.input.grid.CellGrid;
import org.dualbound.app.input.grid.CellGrid.Cell;
import org.dualbound.app.input.grid.CellGrid.Line;
import org.dualbound.app.input.grid.CellGrid.Origin;
import org.dualbound.app.input.grid.Measure;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.grid.PackedCells;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.value.DateStyle;
import org.dualbound.app.input.value.NumberStyle;
import org.dualbound.app.input.value.TimeScale;
import org.dualbound.engine.text.Digits;
import org.jspecify.annotations.Nullable;

/**
 * Rows under a header, whose columns are found by name. It keeps those that may be read, and reads
 * the file again for any other.
 */
public final class SourceTable {
  private static final int REMEMBERED_LABELS = 10_000;

  /** Under this many cells, a second reading keeps every column, in some 10 MB. */
  private static final int SMALL = 1_000_000;

  private final CellGrid grid;
  private final Set<String> ignored;
  private final Line header;
  private final Consumer<String> notes;
  private final List<String> labels = new ArrayList<>();
  private final List<Measure> measures = new ArrayList<>();

  /** The positions under each key. There are several where an export repeats a column. */
  private final Map<String, int[]> columns = new HashMap<>();

  private final @Nullable PackedCells[] cells;
  private final int[] kept;
  private final int firstColumn;
  private final BitSet filled = new BitSet();

  // The columns that hold something besides zeros and blanks, and those where that is a number.
  final BitSet telling = new BitSet();
  final BitSet numeric = new BitSet();

  private final BitSet indented = new BitSet();
  private final Map<Integer, String> totalLabels = new HashMap<>();

  /** How far a row's number is ahead of its position, from each position where that changes. */
  private final TreeMap<Integer, Integer> shifts = new TreeMap<>();

  private final Map<Column, Map<String, List<Row>>> indexes = new HashMap<>();
  private final NumberStyle numbers;
  private final DateStyle dates;
  private final UnitColumns unitColumns;
  private final TimeScale scale;
  private final boolean checksWidth;
  private final Map<String, TotalLabel> seenLabels = new HashMap<>();
  private int size;
  private int shift;
  private boolean shortRowNoted;
  private boolean isEnded;

  /**
   * Reads a table. Names are in the form of {@link Names#key}.
   *
   * @param wanted the columns that may be asked for, by which the header is found
   * @param welcome more columns to keep. If there are any, so are the first one and estimates
   * @param ignored columns, and units in headers, to pass over
   */
  SourceTable(
      CellGrid grid,
      TableFormat format,
      Set<String> wanted,
      Set<String> welcome,
      Set<String> ignored,
      Workspace workspace) {
    this.grid = grid;
    this.ignored = ignored;
    notes = workspace::note;
    scale = workspace.scale();
    int top = Header.find(grid, wanted).index();
    header = grid.head().get(top);
    if (top > 0) {
      notes.accept(grid.skippedTitle(top));
    }
    firstColumn = header.cells().indexOf(header.first());
    kept = findColumns(wanted, welcome);
    cells = new PackedCells[header.cells().size()];
    IntStream.of(kept).forEach(column -> cells[column] = new PackedCells());
    numbers = new NumberStyle(grid, top + 1, format.decimal(), this::column, notes);
    dates = new DateStyle(format.dayFirst(), IntStream.of(kept).mapToObj(this::column).toList());

    // With no known column the header is in doubt, and a missing column is the better message.
    checksWidth =
        grid.separator() != CellGrid.SHEET
            && (kept.length > 1 || columns.keySet().stream().anyMatch(wanted::contains));
    grid.scan(top + 1, this::add);
    unitColumns = new UnitColumns(this);
    if (size == 0 && kept.length > 0) {
      throw headerPlace().error("There are no rows under this header. Add at least one.");
    }
  }

  /** Gives each key the columns that stand for it most literally, and returns those to keep. */
  private int[] findColumns(Set<String> wanted, Set<String> welcome) {
    Set<String> useful = new HashSet<>();
    Set<String> keys = headers().stream().map(Names::key).collect(Collectors.toSet());
    Map<String, Integer> ranks = new HashMap<>();
    for (int i = 0; i < header.cells().size(); i++) {
      String text = header.cell(i).text();
      labels.add(text.isEmpty() ? grid.label(i) : Place.quote(text));
      Measure measure = Header.measure(text, keys);
      measures.add(ignored.contains(Names.key(Header.qualifier(text))) ? Measure.NONE : measure);
      List<String> readings = Header.readings(text);
      boolean isOfUse =
          UnitColumns.mayBeOne(text)
              || (!welcome.isEmpty() && (i == firstColumn || !ThreePoints.part(text).isEmpty()));
      for (int rank = 0; rank < readings.size() && !text.isEmpty() && !isIgnored(i); rank++) {
        String key = readings.get(rank);
        boolean isAsked = wanted.contains(key) || welcome.contains(key);
        if (isAsked || (isOfUse && rank == 0)) {
          useful.add(key);
        }
        if ((isAsked || rank == 0) && rank <= ranks.getOrDefault(key, rank)) {
          int[] earlier = ranks.getOrDefault(key, -1) == rank ? positions(key) : new int[0];
          columns.put(key, IntStream.concat(IntStream.of(earlier), IntStream.of(i)).toArray());
          ranks.put(key, rank);
        }
        // "Time (min)" in minutes spells "time min", and still stands for "time".
        if (isAsked && !(key.endsWith("min") && measure.unit() != null)) {
          break;
        }
      }
    }
    return useful.stream()
        .flatMapToInt(key -> IntStream.of(positions(key)))
        .distinct()
        .sorted()
        .toArray();
  }

  private boolean isIgnored(int column) {
    return ignored.contains(Names.key(header.cell(column).text()));
  }

  /** Returns what a header has in brackets, if that is neither a known unit nor ignored. */
  String unreadUnit(int column) {
    String qualifier = Header.qualifier(header.cell(column).text());
    return measure(column).isNone() && !ignored.contains(Names.key(qualifier)) ? qualifier : "";
  }

  private int[] positions(String key) {
    return columns.getOrDefault(key, new int[0]);
  }

  private void add(Line line) {
    if (isEnded) {
      return;
    }
    Cell first = line.cell(firstColumn);
    if (first.text().equals(header.cell(firstColumn).text())
        && line.texts().equals(header.texts())) {
      notes.accept(grid.source() + ": Skipped the header where it is repeated.");
      return;
    }
    if (size > 0
        && line.number() - size > shift
        && line.texts().stream().filter(header.texts()::contains).distinct().count() > 1) {
      isEnded = true;
      notes.accept(grid.place(line) + ": Another table starts here, and is not read.");
      return;
    }
    if (checksWidth) {
      checkWidth(line);
    } else if (isSheet() && continuesTheRowAbove(line)) {
      return;
    }
    if (first.isBlank()) {
      indented.set(size);
    }
    boolean isLeading = true;
    for (int i = 0; i < Math.max(cells.length, line.cells().size()); i++) {
      Cell cell = i == firstColumn ? first : line.cell(i);
      PackedCells column = i < cells.length ? cells[i] : null;
      if (column != null) {
        column.add(cell);
      }
      if (!cell.isBlank()) {
        if (!telling.get(i)) {
          filled.set(i);
          telling.set(i, !cell.isMissing() && !isZero(cell.text()));
          numeric.set(
              i,
              telling.get(i)
                  && (NumberStyle.isNumber(cell)
                      || (cell.kind() == CellGrid.Content.TEXT
                          && !cell.text().contains(":")
                          && TimeScale.isDuration(cell.text()))));
        }
        if (TotalLabel.mayBeIn(cell.text())) {
          noteLabel(cell.text(), isLeading || column != null);
        }
        isLeading = false;
      }
    }
    if (line.number() - size != shift) {
      shift = line.number() - size;
      shifts.put(size, shift);
    }
    size++;
  }

  private static boolean isZero(String text) {
    return text.chars().allMatch(c -> "0.,%$ ".indexOf(c) >= 0);
  }

  /** In a remark or another column that is not read, only the word alone counts. */
  private void noteLabel(String text, boolean isProminent) {
    if (seenLabels.size() > REMEMBERED_LABELS) {
      seenLabels.clear();
    }
    TotalLabel label = seenLabels.computeIfAbsent(text, TotalLabel::of);
    if (label.compareTo(isProminent ? TotalLabel.FAINT : TotalLabel.WHOLE) >= 0) {
      totalLabels.putIfAbsent(size, text);
    }
  }

  /** A record that is merged over two rows, but for a remark, is one record. */
  private boolean continuesTheRowAbove(Line line) {
    List<Cell> read =
        IntStream.of(kept).mapToObj(line::cell).filter(cell -> !cell.isBlank()).toList();
    if (read.stream().noneMatch(cell -> cell.origin() == Origin.MERGED)) {
      return false;
    }
    notes.accept(grid.source() + ": A merged cell gives its whole value to each of its rows.");
    return read.stream().allMatch(cell -> cell.origin() == Origin.MERGED);
  }

  private void checkWidth(Line line) {
    int width = header.cells().size();
    for (int i = width; i < line.cells().size(); i++) {
      if (!line.cell(i).isBlank()) {
        throw Place.row(grid.source(), line.number(), grid.label(i))
            .error(
                "%s lies beyond the header's %s. Put double quotes around any cell that"
                    + " contains the separator, or give the column a name.",
                Place.quote(line.cell(i).text()), Digits.count(width, "column"));
      }
    }
    if (!shortRowNoted && !header.cell(line.cells().size()).isBlank()) {
      shortRowNoted = true;
      notes.accept(
          grid.place(line)
              + ": The row is shorter than the header. Its last cells count as empty.");
    }
  }

  List<Row> rows() {
    return new AbstractList<>() {
      @Override
      public Row get(int position) {
        return new Row(SourceTable.this, position);
      }

      @Override
      public int size() {
        return size;
      }
    };
  }

  PackedCells cells(int column) {
    if (cells[column] == null) {
      boolean takesAll = (long) size * cells.length < SMALL;
      int[] more =
          IntStream.range(0, cells.length)
              .filter(i -> cells[i] == null && (takesAll || i == column))
              .toArray();
      IntStream.of(more).forEach(i -> cells[i] = new PackedCells());
      int[] next = {0};
      grid.scan(
          0,
          line -> {
            if (next[0] < size && new Row(this, next[0]).number() == line.number()) {
              IntStream.of(more).forEach(i -> cells(i).add(line.cell(i)));
              next[0]++;
            }
          });
    }
    return Objects.requireNonNull(cells[column]);
  }

  private Iterable<Cell> column(int column) {
    return () -> rows().stream().map(row -> row.cell(column)).iterator();
  }

  /**
   * Returns the rows by their folded value, which keeps a look-up for each job quick. Under a
   * repeated column, a row is listed with each of its values.
   */
  Map<String, List<Row>> rowsBy(Column column) {
    return indexes.computeIfAbsent(column, this::buildIndex);
  }

  private Map<String, List<Row>> buildIndex(Column column) {
    Map<String, List<Row>> index = new LinkedHashMap<>();
    CellMemo<List<List<Row>>> lists =
        new CellMemo<>(
            List.of(column),
            row ->
                row.folded(column).stream()
                    .map(value -> index.computeIfAbsent(value, none -> new RowList()))
                    .toList());
    for (Row row : rows()) {
      List<List<Row>> own = lists.get(row);
      for (int i = 0; i < own.size(); i++) {
        own.get(i).add(row);
      }
    }
    return index;
  }

  /** Returns the text by which each row that may be a total says so, by the row's position. */
  Map<Integer, String> totalLabels() {
    return totalLabels;
  }

  /** Returns the positions of the rows whose first column is empty. */
  BitSet indented() {
    return indented;
  }

  NumberStyle numbers() {
    return numbers;
  }

  UnitColumns unitColumns() {
    return unitColumns;
  }

  DateStyle dates() {
    return dates;
  }

  TimeScale scale() {
    return scale;
  }

  Place headerPlace() {
    return grid.place(header);
  }

  String source() {
    return grid.source();
  }

  boolean isSheet() {
    return grid.separator() == CellGrid.SHEET;
  }

  /** Returns the headers as they are written, but for the ignored ones. */
  List<String> headers() {
    return header.texts().stream().filter(text -> !ignored.contains(Names.key(text))).toList();
  }

  String header(int column) {
    return header.cell(column).text();
  }

  String label(int column) {
    return column < labels.size() ? labels.get(column) : grid.label(column);
  }

  /** Returns what the header says that a column is counted in. */
  Measure measure(int column) {
    return measures.get(column);
  }

  public boolean has(Column column) {
    return columns.containsKey(column.key());
  }

  /** Returns the positions of a column, which must exist and may be repeated. */
  public int[] indices(Column column) {
    int[] indices = columns.get(column.key());
    if (indices == null) {
      throw headerPlace()
          .error(
              "There is no column %s. The columns are %s.",
              Place.quote(column.name()), Names.list(headers()));
    }
    return indices;
  }

  /** Returns the position of a column, which must be there once. */
  int index(Column column) {
    int[] indices = indices(column);
    if (indices.length > 1) {
      throw headerPlace()
          .error(
              "The columns %s and %s are both called %s. Rename or remove one.",
              grid.label(indices[0]), grid.label(indices[1]), Place.quote(column.name()));
    }
    return indices[0];
  }

  /** Returns the columns that hold something, and are neither among these nor ignored. */
  int[] columnsBesides(Collection<Column> used) {
    BitSet others = (BitSet) filled.clone();
    used.forEach(column -> IntStream.of(positions(column.key())).forEach(others::clear));
    return others.stream()
        .filter(column -> !unitColumns.has(column) && !isIgnored(column))
        .toArray();
  }

  /** Drops the ".0" that some programs add to a code such as 28110. */
  static String code(String text) {
    int mark = text.length() - 1;
    while (mark > 0 && text.charAt(mark) == '0') {
      mark--;
    }
    int zeros = text.length() - 1 - mark;
    // Three zeros may be thousands.
    if (zeros == 0
        || zeros == 3
        || mark < 1
        || (text.charAt(mark) != '.' && text.charAt(mark) != ',')) {
      return text;
    }
    int start = mark > 1 && text.charAt(0) == '-' ? 1 : 0;
    while (text.charAt(start) >= '0' && text.charAt(start) <= '9') {
      start++;
    }
    return start == mark ? text.substring(0, mark) : text;
  }

  /** The name of a column, and the form in which it is matched. */
  public record Column(String name, String key) {
    public static Column named(String name) {
      return new Column(name, Names.key(name));
    }
  }

  /** One row of a table, by its position from zero. */
  public record Row(SourceTable table, int position) {
    int number() {
      return position + Objects.requireNonNull(table.shifts.floorEntry(position)).getValue();
    }

    public Place place() {
      return Place.row(table.source(), number(), "");
    }

    public Place place(Column column) {
      return place(table.indices(column)[0]);
    }

    public Place place(int column) {
      return Place.row(table.source(), number(), table.label(column));
    }

    public Cell cell(Column column) {
      return cell(table.index(column));
    }

    public Cell cell(int column) {
      return table.cells(column).get(position);
    }

    /** Returns the cell as a name or a code. */
    String code(Column column) {
      return code(table.index(column));
    }

    String code(int column) {
      Cell cell = cell(column);
      boolean isFault = cell.kind() == CellGrid.Content.FAULT;
      return SourceTable.code(isFault ? NumberStyle.text(cell, place(column)) : cell.text());
    }

    /** Returns the codes in several columns as one key, with a zero between them. */
    public String codes(List<Column> columns) {
      return columns.size() == 1
          ? code(columns.get(0))
          : columns.stream().map(this::code).collect(Collectors.joining("\0"));
    }

    /** Returns whether another row is quickly seen to have the same cell. */
    boolean sharesCell(Row other, Column column) {
      int[] indices = table.indices(column);
      return indices.length == 1
          && table.equals(other.table)
          && table.cells(indices[0]).entry(position)
              == table.cells(indices[0]).entry(other.position);
    }

    /** Returns all that stands under a column that may be repeated. */
    String content(Column column) {
      int[] indices = table.indices(column);
      return indices.length == 1
          ? code(indices[0])
          : IntStream.of(indices).mapToObj(this::code).collect(Collectors.joining("; "));
    }

    /** Returns the folded values under a column that may be repeated; if it has none, "". */
    List<String> folded(Column column) {
      List<String> values = new ArrayList<>(1);
      for (int index : table.indices(column)) {
        String value = Names.fold(code(index));
        if (!value.isEmpty() && !values.contains(value)) {
          values.add(value);
        }
      }
      return values.isEmpty() ? List.of("") : values;
    }
  }
}
