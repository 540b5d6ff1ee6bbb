package org.dualbound.app;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dualbound.api.Explanation;
import org.dualbound.api.InputException;
import org.dualbound.app.input.InstanceFile;
import org.dualbound.app.output.InputRemarks;
import org.dualbound.app.source.CompiledModel;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.Study;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that works on an instance file. */
abstract class InstanceCommand extends BaseCommand {
  @Parameters(
      paramLabel = "FILE",
      description = "The instance in YAML or JSON, or a model in Java.")
  Path file = Path.of("");

  @Option(
      names = "--state-limit",
      paramLabel = "N",
      order = 40,
      converter = Converters.Count.class,
      description = "The most states that an exact solve may visit.")
  @Nullable Integer stateLimit;

  @Option(
      names = "--time",
      paramLabel = "T",
      order = 41,
      converter = Converters.Time.class,
      description = "A budget for the whole run, fits included, such as 30s or 5m.")
  @Nullable Duration time;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      order = 3,
      description = "Set a key of the instance. Repeatable.")
  List<String> assignments = new ArrayList<>();

  InstanceCommand(Console console) {
    super(console);
  }

  /** Does the command's work and returns its exit status. */
  abstract int execute(Dualbound dualbound, InstanceFile instance, Settings.Builder settings);

  @Override
  final int execute(Dualbound dualbound) {
    Settings.Builder settings = Settings.builder();
    if (stateLimit != null) {
      settings.stateLimit(stateLimit);
    }
    if (time != null) {
      settings.time(time);
    }
    Optional<Path> source = InstanceFile.sourceOf(file);
    Dualbound engine = dualbound;
    Optional<String> problem = Optional.empty();
    if (source.isPresent()) {
      console.status("Compiling...");
      CompiledModel compiled;
      try {
        compiled =
            CompiledModel.of(
                source.get(),
                InstanceFile.text(source.get()),
                plugins,
                InstanceFile.ids(dualbound));
      } finally {
        console.status("");
      }
      engine =
          Dualbound.create(Stream.concat(plugins.stream(), Stream.of(compiled.jar())).toList());
      if (!InstanceFile.ids(engine).contains(compiled.problem())) {
        List<String> faults = new ArrayList<>(engine.catalog().faults());
        faults.removeAll(dualbound.catalog().faults());
        throw new InputException(
            source.get()
                + ": "
                + String.join(" ", faults)
                    .replaceAll(
                        "^.*? is broken: (\\S+InputException: )?| Mend or remove it\\.$", ""));
      }
      plugins.add(source.get());
      problem = Optional.of(compiled.problem());
    }
    InstanceFile instance = InstanceFile.read(file, engine, problem);
    for (String assignment : assignments) {
      int equals = assignment.indexOf('=');
      if (equals < 1 || assignment.substring(equals + 1).isBlank()) {
        throw new InputException(
            "--set " + assignment + ": write KEY=VALUE, as in --set stock=20.");
      }
      instance = instance.with(assignment.substring(0, equals), assignment.substring(equals + 1));
    }
    return execute(engine, instance, settings);
  }

  /**
   * Makes the study, and gives its warnings at once, so that nobody waits for a run to see them.
   */
  final Study<?, ?, ?> study(InstanceFile instance, int scale) {
    Study<?, ?, ?> study = instance.study(scale);
    study.warnings().forEach(console::warn);
    return study;
  }

  static InputRemarks remarks(InstanceFile instance, Study<?, ?, ?> study) {
    return new InputRemarks(
        Stream.concat(instance.notes().stream(), study.warnings().stream()).distinct().toList(),
        instance.warnings(),
        instance.unit());
  }

  /** Returns the tables that show what was made of the files. */
  static List<Explanation> understood(InstanceFile instance, Study<?, ?, ?> study) {
    return Stream.concat(instance.understood().stream(), study.explain().stream())
        .filter(table -> !table.rows().isEmpty())
        .toList();
  }

  /** Returns all the remarks as notes, for a result that has no verdict to put warnings beside. */
  static List<String> notes(InstanceFile instance, Study<?, ?, ?> study) {
    InputRemarks remarks = remarks(instance, study);
    Stream<String> unit = remarks.unit().stream().map(name -> "Times are in " + name + ".");
    return Stream.of(remarks.warnings().stream(), unit, remarks.notes().stream())
        .flatMap(each -> each)
        .toList();
  }
}
