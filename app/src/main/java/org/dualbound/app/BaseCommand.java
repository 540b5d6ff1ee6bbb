package org.dualbound.app;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.dualbound.app.output.Format;
import org.dualbound.app.output.Output;
import org.dualbound.engine.Dualbound;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What every command that uses the engine shares: plugins, the format and the log. */
@Command(sortOptions = false, abbreviateSynopsis = true, footerHeading = "%nExamples:%n")
abstract class BaseCommand implements Callable<Integer> {
  final Console console;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      order = 90,
      converter = Converters.FormatName.class,
      completionCandidates = Converters.FormatName.class,
      description = "text (the default), json or csv.")
  Format format = Format.TEXT;

  @Option(
      names = "--plugins",
      paramLabel = "DIR_OR_JAR",
      order = 91,
      description = "Load more plugins. Repeatable.")
  List<Path> plugins = new ArrayList<>();

  @Option(
      names = {"-v", "--verbose"},
      order = 92,
      description = "Log each stage, and the stack trace of an error.")
  boolean verbose;

  @Option(
      names = {"-h", "--help"},
      order = 93,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  BaseCommand(Console console) {
    this.console = console;
  }

  /** Does the command's work and returns its exit status. */
  abstract int execute(Dualbound dualbound);

  @Override
  public final Integer call() {
    if (verbose) {
      Logging.beVerbose();
    }
    installed().filter(Files::isDirectory).ifPresent(plugins::add);
    Dualbound dualbound = Dualbound.create(plugins);
    dualbound.catalog().faults().forEach(console::warn);
    return execute(dualbound);
  }

  /**
   * Returns the installation's folder of plugins. The scripts name it, and spark-submit does not.
   */
  private static Optional<Path> installed() {
    try {
      Path jar =
          Path.of(BaseCommand.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      return Optional.ofNullable(System.getProperty("dualbound.plugins"))
          .map(Path::of)
          .or(
              () ->
                  Optional.ofNullable(jar.getParent())
                      .filter(folder -> folder.endsWith("lib"))
                      .map(lib -> lib.resolveSibling("plugins")));
    } catch (URISyntaxException noFile) {
      return Optional.empty();
    }
  }

  final void print(Output output) {
    console.print(format.render(output));
    if (format == Format.CSV) {
      output.notes().forEach(console::note);
    }
  }
}
