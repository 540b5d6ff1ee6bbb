package org.dualbound.engine.load.discovery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;

/** Compiles small plugins into JARs. */
final class PluginBuilder {
  static final String PROBLEMS = "META-INF/services/org.dualbound.api.plugin.ProblemProvider";
  static final String POLICIES = "META-INF/services/org.dualbound.api.plugin.PolicyProvider";

  private PluginBuilder() {}

  /** Returns the source of a problem with one step, whose reward is a Java expression. */
  static String problem(String name, String id, String reward) {
    return """
        package sample;
        import java.util.*;
        import org.dualbound.api.*;
        import org.dualbound.api.noise.*;
        import org.dualbound.api.plugin.*;
        public class NAME implements ProblemProvider<NAME>, Model<Boolean, Integer> {
          public String id() { return ID; }
          public String description() { return "A sample"; }
          public Class<NAME> modelType() { return NAME.class; }
          public List<Parameter<?>> parameters() { return List.of(); }
          public String example() { return ""; }
          public NAME create(Arguments arguments) { return this; }
          public Sense sense() { return Sense.MAXIMIZE; }
          public List<Source> sources() { return List.of(Distributions.bernoulli(0.5, 1)); }
          public Boolean start() { return false; }
          public List<Integer> actions(Boolean done) { return done ? List.of() : List.of(0); }
          public int source(Boolean done, Integer action) { return 0; }
          public double reward(Boolean done, Integer action, Draw draw) { return REWARD; }
          public Boolean next(Boolean done, Integer action, Draw draw) { return true; }
        }
        """
        .replace("NAME", name)
        .replace("ID", id)
        .replace("REWARD", reward);
  }

  /** Builds a JAR from file contents by name; those that end in .java are compiled. */
  static Path jar(Path jar, Map<String, String> files, Path... libraries) throws IOException {
    Path work = Files.createDirectories(Path.of(jar + ".work", "sources", "classes"));
    String path = System.getProperty("java.class.path");
    List<String> arguments = new ArrayList<>(List.of("-proc:none", "-d", work.toString()));
    if (files.containsKey("module-info.java")) {
      arguments.add("--module-path");
      path =
          Arrays.stream(path.split(File.pathSeparator, -1))
              .filter(entry -> entry.matches(".*(framework-api|commons-math3|jspecify).*"))
              .collect(Collectors.joining(File.pathSeparator));
    } else {
      arguments.add("--class-path");
    }
    for (Path library : libraries) {
      path += File.pathSeparator + library;
    }
    arguments.add(path);
    int options = arguments.size();
    for (var file : files.entrySet()) {
      boolean source = file.getKey().endsWith(".java");
      Path target = source ? work.resolveSibling(file.getKey()) : work.resolve(file.getKey());
      Files.createDirectories(target.getParent());
      Files.writeString(target, file.getValue());
      if (source) {
        arguments.add(target.toString());
      }
    }
    if (arguments.size() > options) {
      run("javac", arguments.toArray(String[]::new));
    }
    run("jar", "cf", jar.toString(), "-C", work.toString(), ".");
    return jar;
  }

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
