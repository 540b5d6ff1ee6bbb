package org.dualbound.app.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.dualbound.api.InputException;
import org.junit.jupiter.api.Test;

/** Seeded tests over many files, none of which may crash a reader or change a number. */
class ReaderPropertiesTest extends FileFixture {
  private final Random random = new Random(5);

  private String any(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @Test
  void aTableFromAnyLocaleIsReadRightOrCalledAmbiguous() {
    int read = 0;
    for (int trial = 0; trial < 600; trial++) {
      Locale locale = Locale.forLanguageTag(any("en-US", "de-DE", "fr-FR", "de-CH", "pt-BR", "sv"));
      NumberFormat format = NumberFormat.getInstance(locale);
      format.setGroupingUsed(random.nextBoolean());
      String separator =
          format.format(0.5).contains(",") ? any(";", "\t") : any(",", ";", "\t", "|");
      List<String> columns = new ArrayList<>(List.of("name", "weight", "time", "remark"));
      Collections.shuffle(columns, random);
      List<String> lines = new ArrayList<>(List.of(any("", "Jobs; all, of them")));
      lines.add(
          columns.stream()
              .map(c -> any(c, " " + c.toUpperCase(Locale.ROOT)))
              .collect(Collectors.joining(separator)));
      List<Map<String, Object>> expected = new ArrayList<>();
      for (int row = random.nextInt(4); row >= 0; row--) {
        Map<String, Object> job = new TreeMap<>();
        job.put("name", any("é", "a;b", "a, \"b\"", "=1+1", "x|y"));
        job.put("weight", BigDecimal.valueOf(random.nextInt(5000), random.nextInt(4)));
        job.put("time", BigDecimal.valueOf(random.nextInt(5_000_000), random.nextInt(4)));
        expected.add(job);
        lines.add(
            columns.stream()
                .map(column -> job.getOrDefault(column, "so, so"))
                .map(cell -> cell instanceof BigDecimal ? format.format(cell) : cell.toString())
                .map(
                    cell ->
                        cell.contains(separator) || cell.contains("\"")
                            ? '"' + cell.replace("\"", "\"\"") + '"'
                            : cell)
                .collect(Collectors.joining(separator)));
        lines.add(any("", separator.repeat(3)));
      }
      String csv = String.join(any("\n", "\r\n", "\r"), lines);
      write("jobs.csv", csv.getBytes(Charset.forName(any("UTF-8", "UTF-16", "UTF-16LE"))));
      try {
        assertThat(rows(jobs("jobs.csv"))).as(csv).isEqualTo(canonical(expected).toString());
        read++;
      } catch (InputException refusal) {
        assertThat(refusal).as(csv).hasMessageContainingAll("row", "column", "ambiguous");
      }
    }
    assertThat(read).isGreaterThan(500);
  }

  @Test
  void damagedFilesGiveAResultOrAnErrorThatNamesThem() {
    String table =
        "name,weight,distribution,mean,sd,count\na,2,gamma,4,1,2\n\"b, c\",1.5,poisson,3,,1\n";
    damage(table, bytes -> jobs(write("t.csv", bytes).getFileName().toString()));
    damage(
        "kind;id;time\na;1;2,5\na;1;2,5\nb;2;1.000,5\n",
        bytes ->
            jobs(
                "{file: "
                    + write("t.csv", bytes).getFileName()
                    + ", groupBy: kind, distinct: id}"));
    InstanceFile plain = jobs("[{time: 1}]");
    damage("b,a\n1.5,2\n3,4\n", bytes -> plain.scenarios(write("t.csv", bytes), List.of("a", "b")));
    write("t.csv", table);
    damage(
        """
        problem: scheduling
        machines: 2
        jobs:
          - &a {name: x, time: "gamma(mean=4, sd=1)"}
          - {<<: *a, time: {type: empirical, file: t.csv, column: mean, where: {name: [a]}}}
          - {file: t.csv, weight: {byName: {a: 2}}, time: {column: mean}}
        """,
        bytes -> read(write("t.yaml", bytes)));
    damage(
        "{\"problem\":\"knapsack\",\"capacity\":1,\"items\":[{\"value\":1,\"size\":2.5}]}",
        bytes -> read(write("t.json", bytes)));
  }

  private void damage(String sample, Consumer<byte[]> reader) {
    String noise = ",;\t\n\r\"'. -e019%[]{}:*&#!?|\\\u0000\u00ff\u00a0";
    int results = 0;
    int trials = 500;
    for (int trial = 0; trial < trials; trial++) {
      StringBuilder text = new StringBuilder(sample);
      for (int edits = random.nextInt(4); edits >= 0 && !text.isEmpty(); edits--) {
        int at = random.nextInt(text.length());
        int pick = random.nextInt(noise.length());
        int cut = random.nextInt(10) == 0 ? random.nextInt(40) : random.nextInt(2);
        text.replace(at, at + cut, noise.substring(pick, pick + random.nextInt(2)));
      }
      try {
        reader.accept(text.toString().getBytes(StandardCharsets.ISO_8859_1));
        results++;
      } catch (InputException refusal) {
        assertThat(refusal.getMessage())
            .as(text.toString())
            .startsWith(folder.toString())
            .doesNotContain("Exception");
      } catch (RuntimeException crash) {
        throw new AssertionError(text.toString(), crash);
      }
    }
    assertThat(results).isBetween(20, trials - 20);
  }
}
