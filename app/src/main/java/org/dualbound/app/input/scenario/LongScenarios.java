package org.dualbound.app.input.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualbound.app.input.document.Node;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.grid.CellGrid;
import org.dualbound.app.input.grid.CellGrid.Line;
import org.dualbound.app.input.grid.InputSize;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.table.Header;
import org.dualbound.app.input.table.History;
import org.dualbound.app.input.table.RowFilter;
import org.dualbound.app.input.table.RowGroup;
import org.dualbound.app.input.table.SourceTable.Column;
import org.dualbound.app.input.table.SourceTable.Row;
import org.dualbound.app.input.table.TableFormat;
import org.dualbound.app.input.table.ValueColumn;
import org.dualbound.app.input.table.Workspace;
import org.dualbound.app.input.value.NumberStyle;
import org.dualbound.app.input.value.TimeScale.Amount;
import org.dualbound.app.input.value.Timestamp;
import org.dualbound.engine.text.Digits;
import org.jspecify.annotations.Nullable;

/**
 * Reads paths from a history, which has a row for each observation. Whatever the user leaves out is
 * as in the instance's own history, or else is found from the table.
 */
final class LongScenarios {
  private static final List<String> KEYS =
      Stream.of(RowFilter.KEYS, ValueColumn.KEYS, List.of("groupBy", "path"))
          .flatMap(List::stream)
          .toList();

  private final List<String> names;

  /** The positions in a path under each folded name. Copies of a row share its name. */
  private final Map<String, List<Integer>> slots = new HashMap<>();

  private final @Nullable History fitted;
  private final Workspace workspace;

  LongScenarios(List<String> names, @Nullable History fitted, Workspace workspace) {
    this.names = names;
    this.fitted = fitted;
    this.workspace = workspace;
    for (int i = 0; i < names.size(); i++) {
      slots
          .computeIfAbsent(
              Names.fold(names.get(i).replaceFirst(" #\\d+$", "")), none -> new ArrayList<>())
          .add(i);
    }
  }

  /** Returns whether a grid has the names down a column, or the header of the fitted history. */
  boolean fits(CellGrid grid) {
    return nameColumn(grid) >= 0
        || (fitted != null
            && !fitted.groupBy().isEmpty()
            && hasAll(header(grid).texts(), fitted.groupBy()));
  }

  private int nameColumn(CellGrid grid) {
    Map<Integer, Integer> counts = new HashMap<>();
    for (Line line : grid.head()) {
      for (int i = 0; i < line.cells().size(); i++) {
        if (!NumberStyle.isNumber(line.cell(i))
            && slots.containsKey(Names.fold(line.cell(i).text()))) {
          counts.merge(i, 1, Integer::sum);
        }
      }
    }
    return counts.entrySet().stream()
        .filter(count -> count.getValue() > 1)
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(-1);
  }

  /** Returns the columns by which the header is found. */
  Set<String> wanted() {
    Set<String> wanted = new HashSet<>();
    if (fitted != null) {
      Stream.concat(fitted.groupBy().stream(), fitted.value().columns().stream())
          .forEach(column -> wanted.add(column.key()));
    }
    return wanted;
  }

  private Line header(CellGrid grid) {
    return grid.head().get(Header.find(grid, wanted()).index());
  }

  private static boolean hasAll(List<String> headers, Collection<Column> columns) {
    return columns.stream()
        .allMatch(
            column ->
                headers.stream()
                    .anyMatch(header -> Header.readings(header).contains(column.key())));
  }

  /** Reads the table that a map names. */
  List<double[]> read(Mapping written, ScenarioUnit unit) {
    Mapping own = written.limitedTo(KEYS);
    Node file = own.get("file");
    if (file == null) {
      throw own.error(
          "'file' is missing. Name the history, as in {file: builds.csv, path: night}.");
    }
    for (String key : List.of("encoding", "decimal", "dates")) {
      own = fitted == null || own.has(key) ? own : own.with(key, fitted.options().get(key));
    }
    CellGrid grid =
        TableFormat.of(own)
            .read(
                workspace.open(file).get(0),
                head -> Header.find(head, wanted()).fit(),
                workspace::note);
    Line header = header(grid);
    List<Column> groupBy = groupBy(own, grid, header);
    List<Column> others =
        new ArrayList<>(
            own.has("path")
                ? RowFilter.columns(own.get("path"))
                : header.texts().stream().map(Column::named).toList());
    ValueColumn value = value(own, grid, header, groupBy);
    if (!own.has("path")) {
      others.removeIf(
          other ->
              Stream.concat(groupBy.stream(), value.columns().stream())
                  .anyMatch(taken -> hasAll(List.of(other.name()), List.of(taken))));
    }
    List<Column> wanted =
        Stream.of(groupBy, value.columns(), others).flatMap(List::stream).toList();
    RowFilter filter =
        new RowFilter(withFittedFilter(own, header.texts()), wanted, List.of(), workspace);
    List<RowGroup> groups = new ArrayList<>();
    List<String> strangers = new ArrayList<>();
    for (RowGroup group :
        RowGroup.of(
            filter.withoutTotals(filter.rows(), table -> History.roles(value)),
            groupBy,
            workspace::note)) {
      if (slots.containsKey(Names.fold(group.name()))) {
        groups.add(
            new RowGroup(group.name(), filter.withoutRepeats(group.rows(), value.columns())));
      } else {
        strangers.add(group.name());
      }
    }
    if (!strangers.isEmpty()) {
      workspace.note(
          "%s: Ignored the rows of %s, which the instance does not have.",
          grid.source(), Names.list(strangers));
    }
    requireEveryName(groups, grid);
    List<Column> path = others;
    if (!own.has("path")) {
      others.removeIf(
          column ->
              filter.tables().stream()
                  .anyMatch(table -> !table.has(column) || table.indices(column).length > 1));
      path = List.of(pathColumn(others, groups, grid));
    }
    return paths(groups, path, value, unit, grid);
  }

  private List<Column> groupBy(Mapping own, CellGrid grid, Line header) {
    if (own.has("groupBy")) {
      return RowFilter.columns(own.get("groupBy"));
    }
    if (fitted != null && !fitted.groupBy().isEmpty() && hasAll(header.texts(), fitted.groupBy())) {
      return fitted.groupBy();
    }
    int column = nameColumn(grid);
    if (column < 0) {
      throw grid.place(header)
          .error("No column holds names such as %s.%s", Names.list(names), remedy("groupBy"));
    }
    return List.of(Column.named(header.cell(column).text()));
  }

  /**
   * With no history to go by, the values are in the one column that has a unit, or else numbers.
   */
  private ValueColumn value(Mapping own, CellGrid grid, Line header, List<Column> groupBy) {
    if (ValueColumn.KEYS.stream().anyMatch(own::has)) {
      return ValueColumn.of(own);
    }
    if (fitted != null && hasAll(header.texts(), fitted.value().columns())) {
      return fitted.value();
    }
    Line last = grid.head().get(grid.head().size() - 1);
    List<String> numeric =
        IntStream.range(0, header.cells().size())
            .filter(
                i ->
                    last.cell(i).text().matches("[-+\\d.P].*")
                        && !Timestamp.isDate(last.cell(i).text()))
            .mapToObj(i -> header.cell(i).text())
            .filter(text -> !text.isEmpty() && !groupBy.contains(Column.named(text)))
            .filter(
                text ->
                    !text.matches(
                        "(?i)(night|day|week|run|build|path|scenario|id)([ _]?(id|no|number))?"))
            .toList();
    if (numeric.size() != 1) {
      throw grid.place(header)
          .error(
              "It is not clear which of %s holds the observations.%s",
              Names.list(header.texts()), remedy("column"));
    }
    workspace.note(
        "%s: Took the observations from the column %s.",
        grid.source(), Place.quote(numeric.get(0)));
    return new ValueColumn(Column.named(numeric.get(0)));
  }

  private static String remedy(String key) {
    return " Give --scenarios a YAML file that names the column: {file: ..., %s: ...}."
        .formatted(key);
  }

  /** The fit's ranges chose its period, so they alone are not carried over; nor is a look-up. */
  private Mapping withFittedFilter(Mapping own, List<String> headers) {
    if (fitted == null) {
      return own;
    }
    Mapping options = own;
    Node distinct = fitted.options().get("distinct");
    if (!own.has("distinct") && hasAll(headers, RowFilter.columns(distinct))) {
      options = options.with("distinct", distinct);
    }
    if (!own.has("where") && fitted.options().get("where") instanceof Mapping where) {
      Map<String, Node> kept = new LinkedHashMap<>(where.entries());
      kept.entrySet()
          .removeIf(
              condition ->
                  RowFilter.isRange(condition.getValue())
                      || fitted.groupBy().isEmpty()
                      || !hasAll(headers, List.of(Column.named(condition.getKey()))));
      if (!kept.isEmpty()) {
        options = options.with("where", new Mapping(kept, where.place()));
        workspace.note(
            "The scenarios are held to the instance's 'where' on %s.", Names.list(kept.keySet()));
      }
    }
    return options;
  }

  private void requireEveryName(List<RowGroup> groups, CellGrid grid) {
    Set<String> absent = new HashSet<>(slots.keySet());
    groups.forEach(group -> absent.remove(Names.fold(group.name())));
    if (!absent.isEmpty()) {
      List<String> shown =
          absent.stream()
              .map(this::slots)
              .map(list -> list.get(0))
              .sorted()
              .map(names::get)
              .toList();
      throw Place.of(grid.source())
          .error(
              "No row has %s, and a path needs every name. Add its rows, or leave it out of the instance.",
              Names.list(shown));
    }
  }

  private List<Integer> slots(String name) {
    return Objects.requireNonNull(slots.get(Names.fold(name)));
  }

  /** Returns the column that sorts the rows into the most paths with every name in them. */
  private Column pathColumn(List<Column> candidates, List<RowGroup> groups, CellGrid grid) {
    Column best = null;
    int most = 0;
    for (Column column : candidates) {
      Set<String> shared = null;
      for (RowGroup group : groups) {
        Set<String> values = new HashSet<>();
        group.rows().forEach(row -> values.add(Names.fold(row.cell(column).text())));
        values.remove("");
        shared = shared == null ? values : shared;
        shared.retainAll(values);
      }
      if (shared != null && shared.size() > most) {
        best = column;
        most = shared.size();
      }
    }
    if (best == null) {
      throw Place.of(grid.source())
          .error(
              "No column, such as a night or a build, sorts the rows into paths that have every name. Add one.");
    }
    return best;
  }

  private List<double[]> paths(
      List<RowGroup> groups,
      List<Column> path,
      ValueColumn value,
      ScenarioUnit unit,
      CellGrid grid) {
    // Only a label that the first name has can have them all, which keeps the others out of memory.
    Map<String, double[]> paths = new LinkedHashMap<>();
    Set<String> labels = new HashSet<>();
    for (RowGroup group : groups) {
      List<Integer> positions = slots(group.name());
      for (Row row : group.rows()) {
        String label = Names.fold(row.codes(path));
        labels.add(label);
        double[] values =
            group.name().equals(groups.get(0).name())
                ? paths.computeIfAbsent(label, none -> emptyPath(paths.size(), grid))
                : paths.get(label);
        Amount amount = value.amount(row);
        if (values != null && amount != null && !label.isEmpty()) {
          int slot =
              positions.stream()
                  .filter(i -> Double.isNaN(values[i]))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          row.place()
                              .error(
                                  "%s is in the path %s once too often. Remove a row, or choose another column for the paths.%s",
                                  Place.quote(group.name()),
                                  Place.quote(row.codes(path)),
                                  remedy("path")));
          values[slot] = unit.convert(amount, row.place(value.column()));
        }
      }
    }
    List<double[]> whole =
        paths.values().stream()
            .filter(values -> Arrays.stream(values).noneMatch(Double::isNaN))
            .toList();
    String by = Names.list(path.stream().map(Column::name).toList());
    if (whole.isEmpty()) {
      throw Place.of(grid.source())
          .error("No value of %s has an observation for every name.%s", by, remedy("path"));
    }
    workspace.note(
        "%s: Made %s, one for each %s.", grid.source(), Digits.count(whole.size(), "path"), by);
    if (whole.size() < labels.size()) {
      workspace.warn(
          "%s: Left out %s of the %s, for lack of some name's observation.",
          grid.source(), labels.size() - whole.size(), Digits.count(labels.size(), "path"));
    }
    return whole;
  }

  private double[] emptyPath(int before, CellGrid grid) {
    InputSize.CELLS.check((before + 1L) * names.size(), Place.of(grid.source()));
    double[] values = new double[names.size()];
    Arrays.fill(values, Double.NaN);
    return values;
  }
}
