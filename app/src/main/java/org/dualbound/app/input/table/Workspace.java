package org.dualbound.app.input.table;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dualbound.app.input.document.Node;
import org.dualbound.app.input.grid.FileBytes;
import org.dualbound.app.input.grid.InputSize;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.table.SourceTable.Column;
import org.dualbound.app.input.value.Remarks;
import org.dualbound.app.input.value.TimeScale;
import org.dualbound.app.input.value.TimeScale.Amount;
import org.dualbound.engine.text.Digits;
import org.jspecify.annotations.Nullable;

/** Finds the files that an instance names, reads each table once, and gathers what must be said. */
public final class Workspace extends Remarks {

  private record Request(
      Path file,
      TableFormat format,
      Set<String> wanted,
      Set<String> welcome,
      Set<String> ignored) {}

  private record TotalsRequest(SourceTable table, Totals.Roles roles) {}

  private final Path instanceFile;
  private final Set<Path> files = new LinkedHashSet<>();

  /** By the rows' key and then their own: where each value came from. */
  public final Map<List<String>, Set<String>> origins = new LinkedHashMap<>();

  /** Each table, how many of its rows were left out, why, and the first of them. */
  public final List<List<Object>> leftOut = new ArrayList<>();

  /** The columns and units that the instance file ignores in every table. */
  public final List<Column> ignored = new ArrayList<>();

  private final Map<Path, FileBytes> opened = new HashMap<>();
  private final Map<Request, SourceTable> tables = new HashMap<>();
  private final Map<TotalsRequest, Totals> totals = new HashMap<>();

  private final Map<ValueColumn, CellMemo<Optional<Amount>>> amounts = new HashMap<>();

  /** The number of observations of each distribution that has too few. */
  private final Map<String, Integer> thin = new LinkedHashMap<>();

  private TimeScale scale = TimeScale.UNSTATED;
  private @Nullable History history;
  private @Nullable String unnamedRow;

  /** Starts on the file that others are named relative to. */
  public Workspace(Path instanceFile) {
    this.instanceFile = instanceFile;
    files.add(instanceFile);
  }

  /** Returns a workspace that has read and said as much, and holds no table. */
  public Workspace copy() {
    Workspace copy = new Workspace(instanceFile);
    copy.files.addAll(files);
    copy.repeat(this);
    copy.origins.putAll(origins);
    copy.leftOut.addAll(leftOut);
    copy.ignored.addAll(ignored);
    copy.thin.putAll(thin);
    copy.scale = scale;
    copy.history = history;
    copy.unnamedRow = unnamedRow;
    return copy;
  }

  public void use(TimeScale stated) {
    scale = stated;
  }

  public TimeScale scale() {
    return scale;
  }

  /** Records that a distribution was made from a history. */
  void observed(History source, String name, int count) {
    history = history == null ? source : history;
    if (count < History.ENOUGH) {
      thin.merge(name, count, Math::min);
    }
  }

  /** Returns the first history that was read. */
  public @Nullable History history() {
    return history;
  }

  /** Records that rows took their names from a column, where they would be "job 1" and so on. */
  void namedFromColumn(String noun) {
    unnamedRow = noun;
  }

  public Optional<String> unnamedRow() {
    return Optional.ofNullable(unnamedRow);
  }

  @Override
  public List<String> warnings() {
    if (thin.isEmpty()) {
      return super.warnings();
    }
    int most = Collections.max(thin.values());
    String warning =
        "The history is too thin to show %s: it has %s of %s%s. The result takes for granted that no other value can occur."
            .formatted(
                most == 1 ? "any spread" : "the spread",
                most == 1 ? "only 1 observation" : "at most " + Digits.count(most, "observation"),
                thin.size() > 1 ? "each of " : "",
                Names.list(thin.keySet()));
    return Stream.concat(super.warnings().stream(), Stream.of(warning)).toList();
  }

  public List<Path> files() {
    return List.copyOf(files);
  }

  /** Opens the files that a name, a pattern with *, or a list of these stands for. */
  public List<FileBytes> open(Node names) {
    Set<Path> found = new LinkedHashSet<>();
    for (Node name : names.elements()) {
      found.addAll(find(name));
    }
    if (found.isEmpty()) {
      throw names.error("The list of files is empty. Name at least one.");
    }
    return found.stream().map(this::open).toList();
  }

  public FileBytes open(Path file) {
    files.add(file);
    return opened.computeIfAbsent(file, none -> new FileBytes(file, InputSize.TABLE_BYTES));
  }

  /** Reads the tables in some files, as {@link SourceTable} describes. */
  List<SourceTable> tables(
      Node names,
      TableFormat format,
      Collection<Column> columns,
      Collection<String> welcome,
      List<Column> skipped) {
    Set<String> wanted = columns.stream().map(Column::key).collect(Collectors.toSet());
    Set<String> unwanted =
        Stream.concat(ignored.stream(), skipped.stream())
            .map(Column::key)
            .collect(Collectors.toSet());
    return open(names).stream()
        .map(
            file ->
                tables.computeIfAbsent(
                    new Request(file.path(), format, wanted, Set.copyOf(welcome), unwanted),
                    request ->
                        new SourceTable(
                            format.read(file, head -> Header.find(head, wanted).fit(), this::note),
                            format,
                            wanted,
                            request.welcome(),
                            unwanted,
                            this)))
        .toList();
  }

  /** Returns the reader of a column's numbers that all the groups of a history share. */
  CellMemo<Optional<Amount>> amounts(ValueColumn value) {
    return amounts.computeIfAbsent(
        value,
        none ->
            new CellMemo<>(value.columns(), true, row -> Optional.ofNullable(value.amount(row))));
  }

  /** Returns a table's totals, which each look-up in a history asks for again. */
  Totals totals(SourceTable table, Totals.Roles roles) {
    return totals.computeIfAbsent(
        new TotalsRequest(table, roles), none -> new Totals(table, roles));
  }

  private List<Path> find(Node node) {
    // A name written on Windows works everywhere.
    String name = node.text().replace('\\', '/');
    int slash = name.lastIndexOf('/') + 1;
    List<Path> found = new ArrayList<>();
    try {
      if (name.indexOf('*', slash) >= 0) {
        found.addAll(
            matching(instanceFile.resolveSibling(name.substring(0, slash)), name.substring(slash)));
      } else if (Files.exists(instanceFile.resolveSibling(name))) {
        found.add(instanceFile.resolveSibling(name));
      }
    } catch (IOException | InvalidPathException e) {
      throw node.error("Cannot look for %s. Check its folder and spelling.", Place.quote(name));
    }
    if (found.isEmpty()) {
      throw node.error(
          "There is no file '%s'. Names are relative to the instance's folder, %s.",
          name, instanceFile.toAbsolutePath().resolveSibling("").normalize());
    }
    return found;
  }

  private static List<Path> matching(Path folder, String glob) throws IOException {
    // Hidden files, and the lock files that Excel keeps beside a workbook, are not tables.
    Pattern pattern = Pattern.compile("(?![.~])" + Pattern.quote(glob).replace("*", "\\E.*\\Q"));
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        if (pattern.matcher(entry.getFileName().toString()).matches()
            && !Files.isDirectory(entry)) {
          found.add(entry);
        }
      }
    }
    Collections.sort(found);
    return found;
  }
}
