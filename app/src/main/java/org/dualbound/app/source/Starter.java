package org.dualbound.app.source;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dualbound.api.plugin.ProblemProvider;

/** The files that {@code dualbound new} writes. */
public final class Starter {
  private Starter() {}

  /** Returns one source file with a model of this name. */
  public static String model(String name) {
    return template("Model.java.txt").replace("$NAME", name);
  }

  /** Returns a Maven project's files by their paths, for a model of this name. */
  public static Map<String, String> project(String name, String version) {
    String id = CompiledModel.idOf(name, List.of());
    String folder = "src/main/java/org/example/";
    Map<String, String> files = new LinkedHashMap<>();
    files.put("pom.xml", template("pom.xml.txt").replace("$ID", id).replace("$VERSION", version));
    files.put(folder + name + ".java", "package org.example;\n\n" + model(name));
    files.put(
        folder + name + "Problem.java",
        template("Problem.java.txt").replace("$NAME", name).replace("$ID", id));
    files.put(
        "src/main/resources/META-INF/services/" + ProblemProvider.class.getName(),
        "org.example." + name + "Problem\n");
    files.put("instance.yaml", "problem: " + id + "\nstock: 20\n");
    return files;
  }

  private static String template(String name) {
    try (InputStream stream = Starter.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(stream).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException fault) {
      throw new UncheckedIOException("Cannot read " + name + " from the app's JAR.", fault);
    }
  }
}
