package org.dualbound.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands in this process, on files in a temporary folder. */
abstract class CommandFixture {
  /** Section 3.2 of the paper, with 4 items: the optimum is 15/16, and a clairvoyant earns 2. */
  static final String WEAK_BOUND =
      """
      problem: knapsack
      capacity: 1
      items:
        - {value: 1, size: {type: discrete, values: [0, 2], probabilities: [0.5, 0.5]}, count: 4}
      """;

  static final String PROJECTS =
      """
      problem: knapsack
      capacity: 10
      items:
        - {name: small, value: 1, size: "exponential(mean=4)"}
        - {name: audit, value: 7, size: "uniform(min=1, max=5)"}
        - {name: pilot, value: 3, size: "exponential(mean=2)", count: 4}
      """;

  @TempDir Path folder;

  record Outcome(int status, String out, String err) {
    Outcome succeeded() {
      assertThat(status).as(err).isZero();
      return this;
    }

    JsonNode json() throws IOException {
      return new ObjectMapper().readTree(out);
    }

    void refused(String... words) {
      assertThat(status).as(err).isEqualTo(2);
      assertThat(out).isEmpty();
      assertThat(err).contains("error: ").contains(words).doesNotContain("Exception");
    }
  }

  Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  Path instance(String text) throws IOException {
    return file("instance.yaml", text);
  }

  List<String> fileNames() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).toList();
    }
  }

  static Outcome dualbound(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status = Main.run(new Console(out, err, false), words(arguments));
    return new Outcome(status, out.toString(), err.toString());
  }

  static String[] words(Object... arguments) {
    return Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
  }

  static List<NamedCsvRecord> csv(String text) {
    return CsvReader.builder().ofNamedCsvRecord(text).stream().toList();
  }

  static double number(NamedCsvRecord row, String column) {
    return Double.parseDouble(row.getField(column));
  }
}
