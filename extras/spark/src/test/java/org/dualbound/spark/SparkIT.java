package org.dualbound.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.serializer.KryoSerializer;
import org.dualbound.api.InputException;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.RunException;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.Study;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.result.Certificate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(900)
class SparkIT {
  private static final Path EXAMPLE = Path.of("../../examples/plugin-bermudan/src/main");
  private static final Settings PILOTED = Settings.builder().precision(0.002).build();

  /** A fitted Q, nested samples and tuned weights must all reach the executors. */
  private static final Settings TUNED =
      Settings.builder().extraPenalties(List.of("tuned")).nestedSamples(50).paths(20_000).build();

  @TempDir static Path folder;
  private static Path plugin;
  private static Dualbound engine;
  private static Study<?, ?, ?> bundled;
  private static Study<?, ?, ?> outside;
  private static List<Object> bundledOnThreads;
  private static List<Object> outsideOnThreads;

  @BeforeAll
  static void runOnThreads() throws IOException {
    plugin = buildPlugin();
    engine = Dualbound.create(List.of(plugin));
    List<Map<String, Object>> jobs =
        IntStream.rangeClosed(1, 7)
            .mapToObj(
                j ->
                    Map.<String, Object>of(
                        "weight", 1 + j % 3, "time", "exponential(mean=" + j + ")"))
            .toList();
    bundled = engine.study(new Instance("scheduling", Map.of("machines", 2, "jobs", jobs)));
    outside = engine.study(new Instance("bermudan", Map.of("assets", 2, "exercises", 4)));
    bundledOnThreads = digits(bundled.certify(PILOTED));
    outsideOnThreads = digits(outside.certify(TUNED));
  }

  @AfterAll
  static void disconnect() {
    Connection.close();
  }

  @Test
  void localSparkGivesTheDigitsOfThreads() {
    assertThat(digits(bundled.certify(on("local[2]", PILOTED)))).isEqualTo(bundledOnThreads);
    assertThat(digits(outside.certify(on("local[2]", TUNED)))).isEqualTo(outsideOnThreads);
  }

  @Test
  void aClusterGivesTheDigitsOfThreadsUnderSparkSubmitAndWhenAWorkerIsKilled() throws Exception {
    try (StandaloneCluster cluster =
        new StandaloneCluster(Files.createDirectory(folder.resolve("spark")))) {
      cluster.start();
      SparkSubmit submit =
          new SparkSubmit(
              folder.resolve("my archive"),
              Files.writeString(
                  folder.resolve("option.yaml"), "{problem: bermudan, assets: 2, exercises: 3}"),
              plugin);
      String options = "--paths 200 --format csv";
      assertThat(submit.onCluster(cluster, options))
          .startsWith("kind,")
          .isEqualTo(submit.onThreads(options));

      assertThat(digits(bundled.certify(on(cluster.url(), PILOTED)))).isEqualTo(bundledOnThreads);
      assertThat(digits(outside.certify(on(cluster.url(), TUNED)))).isEqualTo(outsideOnThreads);

      List<Integer> executorsKilled = new ArrayList<>();
      RunListener killer =
          new RunListener() {
            @Override
            public void finished(long path, double[] values) {
              if (path == 2000) {
                executorsKilled.add(cluster.killWorker());
              }
            }
          };
      assertThat(digits(outside.certify(on(cluster.url(), TUNED), killer)))
          .isEqualTo(outsideOnThreads);
      assertThat(executorsKilled).singleElement().matches(count -> count >= 1);
      assertThat(digits(bundled.certify(on(cluster.url(), PILOTED)))).isEqualTo(bundledOnThreads);
      Connection.close();
    }
  }

  @Test
  void aRefusalOnAnExecutorKeepsItsMessage() {
    Settings cramped =
        Settings.builder().penalties(List.of("none")).stateLimit(2).spark("local[2]").build();
    assertThatThrownBy(() -> outside.certify(cramped))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("limit of 2 states");
  }

  @Test
  void aBadMasterGivesAClearError() throws IOException {
    String nobody = "spark://127.0.0.1:" + StandaloneCluster.freePort();
    assertThatThrownBy(() -> bundled.certify(on(nobody, PILOTED)))
        .isInstanceOf(RunException.class)
        .hasMessageStartingWith("Cannot reach the Spark master " + nobody);
    assertThatThrownBy(() -> bundled.certify(on("lokal", PILOTED)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("local[N]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"yarn", "k8s://https://127.0.0.1:6443"})
  void aMasterWithoutItsClientPointsToSparkSubmit(String master) {
    assertThatThrownBy(() -> bundled.certify(on(master, PILOTED)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("spark-submit");
  }

  @Test
  void aCallersContextIsUsedAndLeftAsItWas() {
    SparkConf kryo = new SparkConf().set("spark.serializer", KryoSerializer.class.getName());
    try (JavaSparkContext context = callersContext("local[2]", kryo)) {
      context.setJobGroup("mine", "The caller's jobs", false);
      assertThat(digits(bundled.certify(on("local[2]", PILOTED)))).isEqualTo(bundledOnThreads);
      assertThat(digits(bundled.certify(on("local[1]", PILOTED)))).isEqualTo(bundledOnThreads);
      Connection.close();
      assertThat(context.statusTracker().getJobIdsForGroup("mine")).isNotEmpty();
      assertThat(context.getLocalProperty("spark.jobGroup.id")).isEqualTo("mine");
      assertThat(context.getLocalProperty("spark.job.interruptOnCancel")).isEqualTo("false");
      assertThat(context.parallelize(List.of(1, 2, 3)).count()).isEqualTo(3);
    }
  }

  /** A busy machine makes paths slower and tasks longer, so only their least length is asserted. */
  @Test
  void tasksStayNearASecondOnAThousandSlots() throws TimeoutException {
    int workSeconds = 3000;
    LongSummaryStatistics milliseconds = new LongSummaryStatistics();
    AtomicInteger jobs = new AtomicInteger();
    try (JavaSparkContext context = callersContext("local[1000]", new SparkConf())) {
      context
          .sc()
          .addSparkListener(
              new SparkListener() {
                @Override
                public void onJobStart(SparkListenerJobStart job) {
                  jobs.incrementAndGet();
                }

                @Override
                public void onTaskEnd(SparkListenerTaskEnd task) {
                  milliseconds.accept(task.taskMetrics().executorRunTime());
                }
              });
      long paths = Duration.ofSeconds(workSeconds).dividedBy(SleepingProblem.PATH_TIME);
      Settings settings =
          Settings.builder()
              .policies(List.of("optimal"))
              .penalties(List.of("none"))
              .paths(paths)
              .spark(context.master())
              .build();
      long before = driverNanoseconds();
      assertThat(engine.study(new Instance("sleeping", Map.of())).certify(settings).paths())
          .isEqualTo(paths);
      context.sc().listenerBus().waitUntilEmpty();
      System.out.printf(
          "%d s of work on 1,000 slots: %s jobs, %d tasks of %.0f ms, %.2f ms of the driver each%n",
          workSeconds,
          jobs,
          milliseconds.getCount(),
          milliseconds.getAverage(),
          (double) (driverNanoseconds() - before) / 1e6 / (double) milliseconds.getCount());
    }
    assertThat(milliseconds.getAverage()).isGreaterThan(400);
    assertThat(jobs.get()).isLessThan(workSeconds / 10);
  }

  /** Returns the processor time of the threads that do not run tasks. */
  private static long driverNanoseconds() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> !thread.getName().startsWith("Executor task"))
        .mapToLong(thread -> ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()))
        .sum();
  }

  private static JavaSparkContext callersContext(String master, SparkConf configuration) {
    Connection.close();
    return new JavaSparkContext(
        master,
        "a calling program",
        configuration
            .set("spark.ui.enabled", "false")
            .set("spark.driver.host", "127.0.0.1")
            .set("spark.driver.bindAddress", "127.0.0.1"));
  }

  private static Settings on(String master, Settings settings) {
    return settings.toBuilder().spark(master).build();
  }

  private static List<Object> digits(Certificate result) {
    return List.of(result.paths(), result.policies(), result.bounds(), result.gaps());
  }

  private static Path buildPlugin() throws IOException {
    String classes = folder.resolve("classes").toString();
    List<String> compile =
        new ArrayList<>(
            List.of("-proc:none", "-d", classes, "-cp", System.getProperty("java.class.path")));
    try (Stream<Path> files = Files.walk(EXAMPLE)) {
      files.map(Path::toString).filter(file -> file.endsWith(".java")).forEach(compile::add);
    }
    run("javac", compile.toArray(String[]::new));
    Path jar = folder.resolve("bermudan.jar");
    run("jar", "cf", jar.toString(), "-C", classes, ".", "-C", EXAMPLE + "/resources", ".");
    return jar;
  }

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
