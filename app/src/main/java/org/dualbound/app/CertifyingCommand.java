package org.dualbound.app;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dualbound.api.Explanation;
import org.dualbound.app.output.Format;
import org.dualbound.app.output.Output;
import org.dualbound.app.report.Report;
import org.dualbound.engine.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code run} and {@code sweep} share: the options of a certificate, and the report. */
abstract class CertifyingCommand extends InstanceCommand {
  @Mixin PathOptions pathOptions = new PathOptions();

  @Option(
      names = "--precision",
      paramLabel = "X",
      order = 21,
      converter = Converters.Share.class,
      description =
          "Choose the number of paths so that the relative gap's margin of error is at most X.")
  @Nullable Double precision;

  @Option(
      names = "--enumerate",
      order = 22,
      description =
          "Visit every path with its probability, so that means are exact. For finite distributions.")
  boolean enumerate;

  @Option(
      names = "--confidence",
      paramLabel = "C",
      order = 26,
      converter = Converters.Share.class,
      description = "The level of the one-sided limits. Default: 0.95.")
  @Nullable Double confidence;

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      order = 27,
      description = "Run the paths on Spark, as in local[2] or spark://host:7077.")
  @Nullable String spark;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      order = 81,
      description = "Also write a report with charts, as one offline file.")
  @Nullable Path report;

  CertifyingCommand(Console console) {
    super(console);
  }

  final Settings.Builder withOptions(Settings.Builder settings) {
    pathOptions.applyTo(settings);
    Optional.ofNullable(precision).ifPresent(settings::precision);
    Optional.ofNullable(confidence).ifPresent(settings::confidence);
    Optional.ofNullable(spark).ifPresent(settings::spark);
    // A program may look up any default bound by its id.
    return settings.enumerate(enumerate).everyBound(format != Format.TEXT || report != null);
  }

  /** Opens the file that an option names, if it names one, and counts it as taken. */
  final @Nullable OutputFile open(String option, @Nullable Path path, List<Path> taken) {
    console.interruption().hold();
    if (path == null) {
      return null;
    }
    List<Path> others = new ArrayList<>(taken);
    others.addAll(plugins);
    // Replacing the file that the shell sends the result to would lose the result.
    Stream.of(Path.of("/dev/stdout"), Path.of("/dev/stderr"))
        .filter(Files::isRegularFile)
        .forEach(others::add);
    OutputFile output = OutputFile.open(option, path, others);
    taken.add(path);
    return output;
  }

  /** Writes the report, if one was asked for, and prints the result even if that fails. */
  final void finish(
      Output output,
      @Nullable OutputFile reportFile,
      Supplier<List<Explanation>> understood,
      Function<Report, String> page) {
    try {
      if (reportFile != null) {
        Map<String, String> versions = new LinkedHashMap<>();
        versions.put("Dualbound", Version.dualbound());
        versions.put("Java", Version.java());
        reportFile.write(
            page.apply(new Report(String.valueOf(file.getFileName()), versions, understood.get())));
        reportFile.commit();
      }
    } finally {
      print(output);
    }
  }
}
