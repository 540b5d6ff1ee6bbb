package org.dualbound.app.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.dualbound.api.Explanation;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.app.input.document.DocumentReader;
import org.dualbound.app.input.document.Node;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.document.Node.Scalar;
import org.dualbound.app.input.document.Node.Sequence;
import org.dualbound.app.input.grid.DurationUnit;
import org.dualbound.app.input.grid.FileBytes;
import org.dualbound.app.input.grid.InputSize;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.grid.TextSource;
import org.dualbound.app.input.scenario.Scenarios;
import org.dualbound.app.input.table.RowFilter;
import org.dualbound.app.input.table.RowTable;
import org.dualbound.app.input.table.Workspace;
import org.dualbound.app.input.value.Schema;
import org.dualbound.app.input.value.TimeScale;
import org.dualbound.app.input.value.Units;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Study;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.instance.InstanceException;
import org.dualbound.engine.result.Catalog;
import org.jspecify.annotations.Nullable;

/** An instance file with the tables that it names, which knows where each value was written. */
public final class InstanceFile {
  private static final String PROBLEM = "problem";
  private static final String SOURCE = "source";

  private final Dualbound dualbound;
  private final Catalog.Problem problem;

  /** The values with the tables read in, and their durations still in their own units. */
  private final Mapping values;

  private final Units units;
  private final Workspace afterReading;
  private final Workspace workspace;

  /** The changes made by {@link #with}, as the start of a message. */
  private final String changes;

  private InstanceFile(
      Dualbound dualbound,
      Catalog.Problem problem,
      Mapping written,
      Workspace reading,
      @Nullable DurationUnit earlierUnit,
      String changes) {
    this.dualbound = dualbound;
    this.problem = problem;
    this.values = new Resolver(reading).group(problem.parameters(), written);
    // The copies let go of the tables, and keep what the units add apart for each variation.
    this.afterReading = reading.copy();
    this.workspace = reading.copy();
    this.units = new Units(problem.parameters(), values, reading.scale(), earlierUnit, workspace);
    this.changes = changes;
  }

  /**
   * Reads a YAML or JSON file and every file that it names. Values are checked by {@link #study}.
   *
   * @throws InputException if a file cannot be read without guessing
   */
  public static InstanceFile read(Path file, Dualbound dualbound) {
    return read(file, dualbound, Optional.empty());
  }

  /**
   * Does the same, given the problem that the file's {@linkplain #sourceOf source} was compiled to.
   */
  public static InstanceFile read(Path file, Dualbound dualbound, Optional<String> compiled) {
    Workspace workspace = new Workspace(file);
    boolean isTable = file.toString().matches("(?i).*\\.(csv|tsv|xlsx?)");
    Node root =
        isTable
            ? null
            : isSource(file.toString())
                ? new Mapping(Map.of(), Place.of(file))
                : ForeignDocument.read(file, dualbound, workspace)
                    .orElseGet(() -> DocumentReader.read(file, workspace::note));
    if (!(root instanceof Mapping written)) {
      throw Place.of(file)
          .error(
              "An instance file is a YAML or JSON map with the key 'problem', and may name tables."
                  + " 'dualbound describe ID' prints a starter.");
    }
    Mapping top = written.spelledAs(List.of(PROBLEM));
    if (compiled.isPresent()) {
      top =
          (top.has(PROBLEM) ? top : top.with(SOURCE, null))
              .with(PROBLEM, new Scalar(compiled.get(), Place.of(file)));
    }
    if (!(top.get(PROBLEM) instanceof Scalar id)) {
      throw Place.of(file)
          .error(
              "The key 'problem' is missing. Set it to one of " + Names.list(ids(dualbound)) + ".");
    }
    Catalog.Problem problem = problem(id, dualbound);
    // A problem's own keys hide those of the time scale.
    List<String> own = Schema.names(problem.parameters());
    List<String> scaleKeys =
        Stream.concat(TimeScale.KEYS.stream(), Stream.of(RowTable.IGNORE))
            .filter(key -> !own.contains(Names.spelling(key, own)))
            .toList();
    Map<String, Node> values = new LinkedHashMap<>(top.spelledAs(scaleKeys).entries());
    Map<String, Node> scale = new LinkedHashMap<>(values);
    scale.keySet().retainAll(scaleKeys);
    values.keySet().removeAll(scaleKeys);
    values.remove(PROBLEM);
    workspace.ignored.addAll(RowFilter.columns(scale.get(RowTable.IGNORE)));
    workspace.use(TimeScale.of(new Mapping(scale, Place.of(file))));
    return new InstanceFile(
        dualbound, problem, new Mapping(values, Place.of(file)), workspace, null, "");
  }

  /** Returns the Java file that this file is, or that it names as its source or its problem. */
  public static Optional<Path> sourceOf(Path file) {
    if (isSource(file.toString())) {
      return Optional.of(file);
    }
    // A pipe can be read only once.
    if (!Files.isRegularFile(file)
        || ForeignDocument.isZipped(file)
        || file.toString().matches("(?i).*\\.(csv|tsv|xlsx?)")
        || !text(file).contains(".java")) {
      return Optional.empty();
    }
    return DocumentReader.read(file, note -> {}) instanceof Mapping top
            && top.get(top.has(PROBLEM) ? PROBLEM : SOURCE) instanceof Scalar name
            && isSource(name.value())
        ? Optional.of(file.resolveSibling(name.value()))
        : Optional.empty();
  }

  private static boolean isSource(String name) {
    return name.endsWith(".java");
  }

  /** Returns a file's text, in whatever encoding it was saved. */
  public static String text(Path file) {
    return TextSource.read(new FileBytes(file, InputSize.INSTANCE_BYTES), note -> {});
  }

  /** Returns the id of every problem. */
  public static List<String> ids(Dualbound dualbound) {
    return dualbound.catalog().problems().stream().map(known -> known.entry().id()).toList();
  }

  private static Catalog.Problem problem(Scalar id, Dualbound dualbound) {
    try {
      return dualbound.problem(id.value());
    } catch (InputException unknown) {
      String meant = Names.spelling(id.value(), ids(dualbound));
      if (meant.equals(id.value())) {
        throw id.error(String.valueOf(unknown.getMessage()));
      }
      return dualbound.problem(meant);
    }
  }

  /** Returns the instance as plain data, at its own size. */
  public Instance instance() {
    return new Instance(problem.entry().id(), units.values().plain());
  }

  /**
   * Returns a copy with one value changed.
   *
   * @param key a key, or a dotted path such as {@code types.1.cost} (the first row), {@code
   *     jobs.build.weight} (a row by name) or {@code jobs.time.mean} (every row)
   * @param value a number, a distribution in short form, text, a table's file name, or a list or
   *     map in brackets
   */
  public InstanceFile with(String key, String value) {
    String changed = changes + "With " + key + "=" + value + ", in ";
    try {
      Variation variation =
          new Variation(
              key,
              value.matches("(?s)\\s*[\\[{].*")
                  ? DocumentReader.read(value, "the value")
                  : new Scalar(value, values.place()));
      Mapping varied = variation.applyTo(problem.parameters(), values);
      return new InstanceFile(
          dualbound, problem, varied, afterReading.copy(), units.unit().orElse(null), changed);
    } catch (InputException fault) {
      throw new InputException(changed + fault.getMessage(), fault);
    }
  }

  /**
   * Checks the values and makes the model.
   *
   * @param scale how many times to grow the instance
   * @throws InputException naming the file and line, or the table, row and column
   */
  public Study<?, ?, ?> study(int scale) {
    try {
      return dualbound.study(new Instance(problem.entry().id(), units.values().plain(), scale));
    } catch (InstanceException fault) {
      throw new InputException(changes + describe(fault.path()) + ": " + fault.reason(), fault);
    } catch (LimitException refusal) {
      throw refusal;
    } catch (InputException fault) {
      throw new InputException(changes + values.place() + ": " + fault.getMessage(), fault);
    }
  }

  /** In a table the row says it all, and a position in the list would only seem to differ. */
  private String describe(List<Object> path) {
    Place place = locate(path);
    List<Object> shown =
        place.unit().equals("row")
            ? path.stream().filter(step -> step instanceof String).toList()
            : path;
    return shown.isEmpty()
        ? place.toString()
        : place + " (" + InstanceException.dotted(shown) + ")";
  }

  /** Follows a path as far as it was written. */
  private Place locate(List<Object> path) {
    Node node = values;
    for (Object step : path) {
      Node next = null;
      if (node instanceof Mapping mapping) {
        next = mapping.get(Names.spelling(step.toString(), mapping.entries().keySet()));
      } else if (node instanceof Sequence list && step instanceof Integer index) {
        next = list.nodes().get(index);
      }
      if (next == null) {
        break;
      }
      node = next;
    }
    return node.place();
  }

  /**
   * Reads paths for this instance, in its unit.
   *
   * @param names one name for each number of a path
   * @throws InputException if the file cannot be read without guessing
   */
  public Scenarios scenarios(Path file, List<String> names) {
    return Scenarios.read(file, names, workspace, units);
  }

  /** Returns tables of each key with its origin and unit, and of the rows that were left out. */
  public List<Explanation> understood() {
    List<List<Object>> keys = new ArrayList<>();
    for (Parameter<?> key : problem.parameters()) {
      Node value = units.values().get(key.key());
      if (key.kind() != Parameter.Kind.ROWS) {
        String origin =
            value == null
                ? "its default"
                : value instanceof Scalar ? Place.quote(value.text()) : "the instance file";
        keys.add(List.of(key.key(), origin, units.describe(Schema.element(key))));
      }
      for (Parameter<?> part :
          key.kind() == Parameter.Kind.ROWS && value != null
              ? Schema.rowKeys(key)
              : List.<Parameter<?>>of()) {
        boolean isGiven =
            value != null
                && value.elements().stream()
                    .anyMatch(row -> row instanceof Mapping given && given.has(part.key()));
        Set<String> origins =
            workspace.origins.getOrDefault(
                List.of(key.key(), part.key()),
                Set.of(isGiven ? "the instance file" : "its default"));
        keys.add(
            List.of(
                key.key() + "." + part.key(),
                String.join("; ", origins),
                units.describe(Schema.element(part))));
      }
    }
    return List.of(
        new Explanation("Keys", List.of("key", "read as", "unit"), keys),
        new Explanation(
            "Rows left out", List.of("table", "rows", "because", "which"), workspace.leftOut));
  }

  /** Returns what was assumed or passed over in reading, such as an encoding or a column. */
  public List<String> notes() {
    return workspace.notes();
  }

  /** Returns what must stand beside the verdict, such as a deadline that was not read. */
  public List<String> warnings() {
    return workspace.warnings();
  }

  /** Returns the unit that durations were read in, as a plural such as "hours", if any had one. */
  public Optional<String> unit() {
    return units.unit().map(DurationUnit::toString);
  }

  /** Returns every file that was read, the instance's own first. */
  public List<Path> files() {
    return workspace.files();
  }
}
