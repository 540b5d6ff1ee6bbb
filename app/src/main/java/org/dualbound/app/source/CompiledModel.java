package org.dualbound.app.source;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InputException;
import org.dualbound.api.plugin.ProblemProvider;
import org.dualbound.api.plugin.RecordProvider;
import org.dualbound.engine.text.Digits;

/**
 * A source file as a plugin, in a JAR that lasts as long as the process.
 *
 * @param problem the id of its model's problem
 */
public record CompiledModel(Path jar, String problem) {
  private static final int MOST_ERRORS = 5;
  private static final String PROVIDER = "DualboundSourceProvider";

  /** Text in memory, which may hold a public class of any name. */
  private static final class Text extends SimpleJavaFileObject {
    private final String text;

    Text(String name, String text) {
      super(URI.create("string:///" + name.replaceAll("[^\\w.]", "_")), Kind.SOURCE);
      this.text = text;
    }

    @Override
    public CharSequence getCharContent(boolean ignoreEncodingErrors) {
      return text;
    }

    @Override
    public boolean isNameCompatible(String simpleName, Kind kind) {
      return kind == Kind.SOURCE && !simpleName.endsWith("-info");
    }
  }

  /**
   * Compiles a file against the API and some plugins.
   *
   * @param taken the ids that other problems have
   * @throws InputException if it does not compile, or does not hold exactly one model
   */
  public static CompiledModel of(
      Path file, String text, List<Path> plugins, Collection<String> taken) {
    String name = String.valueOf(file.getFileName()).replaceAll("(?i)\\.java$", "");
    try {
      Path folder = Files.createTempDirectory("dualbound-");
      folder.toFile().deleteOnExit();
      Path classes = Files.createDirectory(folder.resolve("classes"));
      List<Path> libraries = libraries(plugins);
      try {
        compile(file, text, classes, libraries);
        String model = findModel(file, name, classes, libraries);
        String id = idOf(name, taken);
        compile(Path.of(PROVIDER + ".java"), provider(model, id), classes, libraries);
        Path jar = folder.resolve(name + ".jar");
        jar.toFile().deleteOnExit();
        pack(classes, jar);
        return new CompiledModel(jar, id);
      } finally {
        for (Path made : files(classes).stream().sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(made);
        }
      }
    } catch (IOException fault) {
      throw new UncheckedIOException(
          "Cannot keep the compiled "
              + file
              + " in the folder for temporary files: "
              + fault.getMessage(),
          fault);
    }
  }

  private static List<Path> libraries(List<Path> plugins) throws IOException {
    List<Path> places = new ArrayList<>(plugins);
    for (String property : List.of("jdk.module.path", "java.class.path")) {
      Pattern.compile(File.pathSeparator)
          .splitAsStream(System.getProperty(property, ""))
          .filter(place -> !place.isEmpty())
          .map(Path::of)
          .forEach(places::add);
    }
    List<Path> libraries = new ArrayList<>(places);
    for (Path place : places) {
      if (Files.isDirectory(place)) {
        try (Stream<Path> inside = Files.walk(place, 2)) {
          inside.filter(each -> each.toString().endsWith(".jar")).sorted().forEach(libraries::add);
        }
      }
    }
    return libraries;
  }

  private static void compile(Path file, String text, Path classes, List<Path> libraries) {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new InputException(
          file
              + ": this Java has no compiler. Point JAVA_HOME at a JDK, or build the model as a plugin.");
    }
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    String classPath =
        libraries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    List<String> options =
        List.of(
            "-proc:none",
            "-g",
            "-sourcepath",
            classes.toString(),
            "-d",
            classes.toString(),
            "-cp",
            classPath);
    if (!compiler
        .getTask(
            Writer.nullWriter(),
            null,
            diagnostics,
            options,
            null,
            List.of(new Text(String.valueOf(file.getFileName()), text)))
        .call()) {
      List<String> errors =
          diagnostics.getDiagnostics().stream()
              .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
              .map(error -> describe(file, text, error))
              .toList();
      String more =
          errors.size() > MOST_ERRORS
              ? "\n... and " + Digits.count(errors.size() - MOST_ERRORS, "more error") + "."
              : "";
      throw new InputException(
          errors.stream().limit(MOST_ERRORS).collect(Collectors.joining("\n")) + more);
    }
  }

  private static String describe(Path file, String text, Diagnostic<?> error) {
    String line =
        text.lines().skip(Math.max(0, error.getLineNumber() - 1)).findFirst().orElse("").strip();
    return "%s, line %d: %s\n    %s"
        .formatted(
            file,
            Math.max(1, error.getLineNumber()),
            error.getMessage(Locale.ROOT).replaceAll("\\s*\\R\\s*", "; "),
            line);
  }

  /** Returns the name of the file's only model, or of the one that the file is named for. */
  private static String findModel(Path file, String name, Path classes, List<Path> libraries)
      throws IOException {
    List<URL> urls = new ArrayList<>(List.of(classes.toUri().toURL()));
    for (Path library : libraries) {
      urls.add(library.toUri().toURL());
    }
    try (var loader =
        new URLClassLoader(urls.toArray(URL[]::new), CompiledModel.class.getClassLoader())) {
      List<Class<?>> models = new ArrayList<>();
      for (Path made : files(classes)) {
        String entry = entryOf(classes, made);
        if (entry.endsWith(".class")) {
          Class<?> type =
              Class.forName(entry.replaceAll("\\.class$", "").replace('/', '.'), false, loader);
          if (DecisionProcess.class.isAssignableFrom(type)
              && !Modifier.isAbstract(type.getModifiers())
              && type.getCanonicalName() != null) {
            models.add(type);
          }
        }
      }
      List<Class<?>> named =
          models.stream()
              .filter(type -> models.size() == 1 || type.getSimpleName().equals(name))
              .toList();
      if (named.size() != 1) {
        throw new InputException(
            models.isEmpty()
                ? file
                    + " holds no model. Let a record implement StepModel; 'dualbound new' writes one."
                : "%s holds the models %s. Name the file for the one to run."
                    .formatted(file, models.stream().map(Class::getSimpleName).toList()));
      }
      return named.get(0).getName();
    } catch (ClassNotFoundException | LinkageError unloadable) {
      throw new InputException(
          file + " cannot be loaded (" + unloadable + "). Give what it needs in --plugins.",
          unloadable);
    }
  }

  /** Writes a class's name as an id: GasStore becomes gas-store. */
  static String idOf(String name, Collection<String> taken) {
    String id =
        name.replaceAll("(?<=[a-z0-9])(?=[A-Z])", "-")
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^a-z0-9]+", "-")
            .replaceAll("^-|-$", "");
    return id.isEmpty() ? "model" : taken.contains(id) ? idOf("my-" + id, taken) : id;
  }

  private static String provider(String model, String id) {
    return """
        public final class %s extends %s {
          public %1$s() throws ClassNotFoundException {
            super(Class.forName("%s"), "%s", "The model of a source file");
          }
        }
        """
        .formatted(PROVIDER, RecordProvider.class.getName(), model, id);
  }

  private static void pack(Path classes, Path jar) throws IOException {
    try (var out = new JarOutputStream(Files.newOutputStream(jar))) {
      for (Path made : files(classes)) {
        if (Files.isRegularFile(made)) {
          out.putNextEntry(new JarEntry(entryOf(classes, made)));
          Files.copy(made, out);
        }
      }
      out.putNextEntry(new JarEntry("META-INF/services/" + ProblemProvider.class.getName()));
      out.write(PROVIDER.getBytes(StandardCharsets.UTF_8));
    }
  }

  private static String entryOf(Path classes, Path made) {
    return classes.relativize(made).toString().replace(File.separatorChar, '/');
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.sorted().toList();
    }
  }
}
