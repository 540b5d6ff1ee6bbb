package org.dualbound.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.SourceVersion;
import org.dualbound.api.InputException;
import org.dualbound.app.source.Starter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code dualbound new}. */
@Command(
    description = "Write a model to start from.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {"  dualbound new MyModel.java", "  dualbound new my-model --maven"})
final class NewCommand implements Callable<Integer> {
  private final Console console;

  @Parameters(
      paramLabel = "NAME",
      arity = "0..1",
      description = "The file, or the project's folder. Default: MyModel.")
  Path place = Path.of("MyModel");

  @Option(names = "--maven", description = "Write a Maven project that builds a plugin.")
  boolean maven;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  NewCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    String written = String.valueOf(place.getFileName()).replaceAll("\\.java$", "");
    String name =
        Pattern.compile("(?:^|[-_ ]+)(.)")
            .matcher(written)
            .replaceAll(first -> Matcher.quoteReplacement(first.group(1).toUpperCase(Locale.ROOT)));
    if (!SourceVersion.isIdentifier(name)
        || Pattern.compile("\\b" + Pattern.quote(name) + "[.<;,) ]")
            .matcher(Starter.model("").replaceAll("(?s)/\\*.*?\\*/|//[^\n]*", ""))
            .find()) {
      throw new InputException(
          "'" + written + "' cannot name the model's class. Choose a name such as MyModel.");
    }
    Path target = maven ? place : place.resolveSibling(written + ".java");
    if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new InputException(
          target + " exists already, and is left as it is. Choose another name.");
    }
    if (maven) {
      Starter.project(name, Version.dualbound())
          .forEach((path, text) -> write(target.resolve(path), text));
      console.print(
          "Wrote %s. Build it there with 'mvn package', and then:\n  dualbound run instance.yaml --plugins target\n"
              .formatted(target));
    } else {
      write(target, Starter.model(name));
      console.print("Wrote %s. Run it:\n  dualbound run %1$s\n".formatted(target));
    }
    return Main.DONE;
  }

  private static void write(Path file, String text) {
    try {
      Files.createDirectories(Objects.requireNonNull(file.toAbsolutePath().getParent()));
      Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
    } catch (IOException fault) {
      throw new InputException(
          "Cannot write "
              + file
              + " ("
              + fault.getClass().getSimpleName()
              + "). Choose another place.",
          fault);
    }
  }
}
