package org.dualbound.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The manual's {@code spark-submit} command, run from an unpacked archive on Spark's own JARs. */
final class SparkSubmit {
  private final Path folder;

  SparkSubmit(Path folder, Path instance, Path plugin) throws IOException, InterruptedException {
    this.folder = Files.createDirectory(folder);
    Files.copy(instance, folder.resolve("my.yaml"));
    Files.copy(plugin, folder.resolve("my-plugin.jar"));
    Files.copy(Path.of("target/dualbound-spark.jar"), folder.resolve("dualbound-spark.jar"));
    shell(
        "tar -xzf \"$ARCHIVE\" --strip-components=1",
        Map.of("ARCHIVE", absolute(System.getProperty("archive"))));
  }

  /** Returns what the command prints, with these options added. */
  String onCluster(StandaloneCluster cluster, String options)
      throws IOException, InterruptedException {
    Matcher command =
        Pattern.compile("```sh\n(spark-submit .*?)\n```", Pattern.DOTALL)
            .matcher(Files.readString(folder.resolve("docs/spark.md")));
    assertThat(command.find()).isTrue();
    return shell(
        command.group(1) + " " + options,
        Map.of(
            "MASTER",
            cluster.url(),
            "PATH",
            absolute("src/test/bin") + ":" + System.getenv("PATH"),
            "SPARK_HOME",
            absolute("target"),
            "SPARK_SCALA_VERSION",
            "2.13"));
  }

  String onThreads(String options) throws IOException, InterruptedException {
    return shell("bin/dualbound run my.yaml --plugins my-plugin.jar " + options, Map.of());
  }

  private String shell(String command, Map<String, String> environment)
      throws IOException, InterruptedException {
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    ProcessBuilder builder =
        new ProcessBuilder("sh", "-c", command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().putAll(environment);
    Process process = builder.start();
    try {
      int status = process.waitFor();
      assertThat(status).as("%s%n%s", command, Files.readString(err)).isZero();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return Files.readString(out);
  }

  private static String absolute(String path) {
    return Path.of(path).toAbsolutePath().toString();
  }
}
