package org.dualbound.spark;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A real master and two workers on loopback. Their class path has Spark's JARs and no others. */
final class StandaloneCluster implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  private final Path home;
  private final List<Process> processes = new ArrayList<>();
  private final int port = freePort();

  StandaloneCluster(Path home) throws IOException {
    this.home = home;
    Files.createSymbolicLink(home.resolve("jars"), Path.of("target/jars").toAbsolutePath());
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  String url() {
    return "spark://" + LOOPBACK + ":" + port;
  }

  void start() throws IOException, InterruptedException {
    launch("master", "master.Master", "--port", String.valueOf(port));
    await("master", "ALIVE");
    for (String worker : List.of("worker1", "worker2")) {
      String work = home.resolve(worker).toString();
      launch(worker, "worker.Worker", "--cores", "1", "--memory", "1g", "--work-dir", work, url());
    }
    await("worker1", "Successfully registered");
    await("worker2", "Successfully registered");
  }

  /** Kills a worker and its executors with no warning, and returns how many executors it had. */
  int killWorker() {
    return kill(processes.get(1));
  }

  @Override
  public void close() {
    processes.forEach(StandaloneCluster::kill);
  }

  private static int kill(Process process) {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
    return children.size();
  }

  private void launch(String name, String type, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "@src/main/resources/jvm.options",
                "-XX:TieredStopAtLevel=1",
                "-Xmx512m",
                "-Dspark.master.rest.enabled=false",
                "-Dspark.log.structuredLogging.enabled=false",
                "-cp",
                home.resolve("jars") + "/*",
                "org.apache.spark.deploy." + type,
                "--host",
                LOOPBACK,
                "--webui-port",
                "0"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log(name).toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_LOCAL_DIRS",
                home.resolve(name + "-scratch").toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                LOOPBACK,
                "SPARK_LOCAL_HOSTNAME",
                "localhost"));
    processes.add(builder.start());
  }

  private Path log(String name) {
    return home.resolve(name + ".log");
  }

  private void await(String name, String sign) throws IOException, InterruptedException {
    for (int attempt = 0; !Files.readString(log(name)).contains(sign); attempt++) {
      if (attempt == 600 || !processes.stream().allMatch(Process::isAlive)) {
        throw new AssertionError("The " + name + " did not start:\n" + Files.readString(log(name)));
      }
      Thread.sleep(250);
    }
  }
}
