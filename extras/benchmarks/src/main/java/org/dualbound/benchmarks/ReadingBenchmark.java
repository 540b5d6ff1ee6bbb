package org.dualbound.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.OperatingSystemMXBean;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.dualbound.api.LimitException;
import org.dualbound.app.input.InstanceFile;
import org.dualbound.engine.Dualbound;
import org.jspecify.annotations.Nullable;

/** Times the reading of long tables against a bare FastCSV pass, each in a fresh JVM. */
public final class ReadingBenchmark {
  private static final int RUNS = 3;
  private static final String GROUPS = "groupBy: project, time: {column: build_minutes}";

  private static @Nullable InstanceFile read;

  private ReadingBenchmark() {}

  static void run() throws IOException, InterruptedException {
    Benchmarks.header("Table", "MB", "Heap", "FastCSV, s", "Dualbound, s", "Ratio");
    Random random = new Random(1);
    String header = "project,build,date,stage,result,build_minutes";
    IntFunction<String> build =
        row ->
            "p"
                + row / 2 % 40
                + ","
                + row / 80
                + ","
                + LocalDate.ofEpochDay(19_000 + row / 1000)
                + (row % 2 == 0 ? ",compile" : ",test")
                + (random.nextInt(10) == 0 ? ",failed," : ",passed,")
                + (50 + row / 2 * 7919L % 900) / 10.0;
    Path history = table(header, 1_000_000, build);
    compare("A history of 1,000,000 rows", history, GROUPS, "256m");
    compare(
        "With `where` and `distinct`",
        history,
        GROUPS + ", where: {result: passed}, distinct: build",
        "256m");
    Files.delete(history);
    Path cells = table(header, 3_333_334, build);
    compare("Refused: 20,000,010 cells", cells, GROUPS, "512m");
    Files.delete(cells);
    Path rows = table("name,weight,time", 1_000_001, row -> "job " + row + ",2," + row % 97);
    compare("Refused: 1,000,001 jobs", rows, "", "512m");
    Files.delete(rows);
  }

  private static Path table(String header, int rows, IntFunction<String> row) throws IOException {
    Path file = Files.createTempFile("reading", ".csv");
    try (Writer writer = Files.newBufferedWriter(file)) {
      writer.write(header + "\n");
      for (int i = 0; i < rows; i++) {
        writer.write(row.apply(i) + "\n");
      }
    }
    return file;
  }

  private static void compare(String title, Path table, String options, String heap)
      throws IOException, InterruptedException {
    Path head = Files.createTempFile("reading", ".csv");
    try (Stream<String> lines = Files.lines(table)) {
      Files.write(head, lines.limit(100).toList());
    }
    Path instance = instance(table, options);
    Path small = instance(head, options);
    double bare = medianSeconds(heap, table, head, "scan");
    double ours =
        medianSeconds(heap, instance, small, title.startsWith("Refused") ? "refused" : "read");
    for (Path file : List.of(head, instance, small)) {
      Files.delete(file);
    }
    System.out.printf(
        "| %s | %.0f | %s | %.2f | %.2f | %.1f |%n",
        title, Files.size(table) / 1e6, heap, bare, ours, ours / bare);
  }

  private static Path instance(Path table, String options) throws IOException {
    return Files.writeString(
        Files.createTempFile("reading", ".yaml"),
        "problem: scheduling\nmachines: 2\njobs: {file: %s, %s}"
            .formatted(table.getFileName(), options));
  }

  /** The small file is read first and untimed, so that the loading of classes is left out. */
  private static double medianSeconds(String heap, Path file, Path small, String outcome)
      throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    double[] seconds = new double[RUNS];
    for (int i = 0; i < RUNS; i++) {
      Process child =
          new ProcessBuilder(
                  java,
                  "-Xmx" + heap,
                  "-XX:+UseParallelGC",
                  "-cp",
                  System.getProperty("java.class.path"),
                  ReadingBenchmark.class.getName(),
                  file.toString(),
                  small.toString())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      String answer = new String(child.getInputStream().readAllBytes(), UTF_8).strip();
      if (child.waitFor() != 0 || !answer.startsWith(outcome)) {
        throw new IllegalStateException(
            "Expected '" + outcome + "' for " + file + ", but got " + answer);
      }
      seconds[i] = Long.parseLong(answer.substring(answer.lastIndexOf(' ') + 1)) / 1e9;
    }
    Arrays.sort(seconds);
    return seconds[RUNS / 2];
  }

  /** Scans a table or reads an instance, and prints the outcome and its nanoseconds of CPU. */
  public static void main(String[] arguments) throws IOException {
    Dualbound dualbound = arguments[0].endsWith(".csv") ? null : Dualbound.create();
    work(Path.of(arguments[1]), dualbound);
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long start = system.getProcessCpuTime();
    String outcome = work(Path.of(arguments[0]), dualbound);
    long took = system.getProcessCpuTime() - start;
    if (read != null) {
      // The model is not timed, but must fit in the same heap.
      read.study(1);
    }
    System.out.println(outcome + " " + took);
  }

  private static String work(Path file, @Nullable Dualbound dualbound) throws IOException {
    if (dualbound == null) {
      long cells = 0;
      try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(file)) {
        for (CsvRecord row : reader) {
          cells += row.getFieldCount();
        }
      }
      return "scan " + cells;
    }
    try {
      read = InstanceFile.read(file, dualbound);
      return "read";
    } catch (LimitException refusal) {
      return "refused";
    }
  }
}
