package org.dualbound.app.input;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class InstanceFileTest extends FileFixture {
  @Test
  void yamlAndJsonAsPeopleSaveThemAgree() {
    String expected = "[{name=Café, size=gamma(mean=4, sd=1), value=1000}]";
    String yaml =
        """
        ---
        Problem: Knapsack
        Capacity:_12,5 # kg
        items:
        __- {name: Cafe\u0301, Value: 1e3, size: "gamma(mean=4, sd=1)"}
        ---
        """
            .replace("\n", "\r\n")
            .replace('_', '\u00a0');
    String json =
        """
        {\t// a comment
        \t"problem": "knapsack", "capacity": 12.5,
        \t"items": [{"name": "Caf\\u00e9", "value": 1000, "size": "gamma(mean=4, sd=1)"},]}
        """;
    assertThat(rows(read(write("a.yaml", ("\ufeff" + yaml).getBytes(UTF_16LE)))))
        .isEqualTo(expected);
    assertThat(rows(read(write("a.JSON", "\ufeff" + json)))).isEqualTo(expected);
    assertThat(rows(read(write("a.txt", json)))).isEqualTo(expected);
  }

  @Test
  void scalarsKeepTheirText() {
    assertThat(rows(jobs("[{name: no, time: 1}, {name: 010, time: 1}, {name: 1.10, time: 1}]")))
        .isEqualTo("[{name=no, time=1}, {name=010, time=1}, {name=1.10, time=1}]");
    refused(() -> jobs("[{time: 010}]"), "line 3 (jobs.1.time)", "starts with a zero");
    refused(() -> jobs("[{time: 1:30}]"), "'1:30' may be hours and minutes");
    refused(() -> jobs("\n- time: 1,234"), "line 4", "Write 1234 or 1.234");
  }

  @Test
  void aCommaBetweenBracketsIsNotMisread() {
    refused(() -> jobs("[{time: 1,5}]"), "splits the number 1,5");
    refused(() -> jobs("[{time: gamma(mean=4, sd=1)}]"), "double quotes");
    refused(() -> jobs("[{time: {type: empirical, values: [1,5, 2,5]}}]"), "ambiguous");
    assertThat(rows(jobs("[{time: {type: empirical, values: [1,5,2]}}]"))).contains("[1, 5, 2]");
  }

  @Test
  void aliasesAndMergesAreFollowed() {
    String yaml = "\n- &a {time: &t 7, weight: 2}\n- *a\n- {<<: *a, weight: *t}";
    assertThat(rows(jobs(yaml)))
        .isEqualTo("[{time=7, weight=2}, {time=7, weight=2}, {time=7, weight=7}]");
    refused(() -> jobs("&a [*a]"), "*a has no finished anchor");
  }

  @Test
  void faultsNameTheFileAndLine() {
    refused(() -> items("\n- value: 1\n  szie: 2"), "i.yaml, line 5", "Did you mean 'size'?");
    refused(() -> items("\n- {value: 1, size: 1}\n- value: 1"), "line 5 (items.2.size)", "missing");
    refused(() -> jobs("\n- time:\n    type: gamma\n    mean: 1\n    SD: -1"), "line 7", "-1");
    refused(() -> jobs("[{time: 1}]\nmachines: 3"), "line 4", "'machines' is given twice");
    refused(() -> jobs("[{time: 1}]\nMachines: 3"), "line 4", "'machines' is given twice");
    refused(() -> jobs("\n- weight:\n  time: 1"), "line 4", "'weight' has no value");
    refused(() -> jobs("\n\t- time: 1"), "line 4", "not tabs");
    refused(() -> jobs("[{time: 1}]\n---\nmachines: 3"), "second document");
    refused(() -> jobs("nowhere.csv"), "line 3", "no file 'nowhere.csv'");
    refused(() -> read(write("a.json", "{\n\"a\": 1,\n\"a\": 2}")), "line 3", "twice");
    refused(() -> read(write("a.json", "{\n\"a\": [1")), "line 2", "not valid JSON");
    refused(() -> read(write("a.yaml", "problem: knapsak")), "line 1", "Did you mean 'knapsack'?");
    refused(() -> read(write("a.yaml", "capacity: 1")), "'problem' is missing");
    refused(() -> read(write("a.yaml", "# nothing")), "empty");
    refused(() -> read(write("a.csv", "time\n1")), "YAML or JSON");
    refused(() -> read(folder), "folder");
    byte[] japanese = "{\"name\": \"表\"}".getBytes(Charset.forName("Shift_JIS"));
    refused(() -> read(write("a.json", japanese)), "not UTF-8");
  }

  @Test
  void limitsAreNamed() throws IOException {
    refused(() -> jobs("[".repeat(100_000)), "50 levels");
    refused(() -> read(write("a.json", "[".repeat(100_000))), "50 levels");
    refused(() -> jobs("x".repeat(2_000_001)), "2,000,000 characters");
    refused(() -> jobs("[{time: 1, count: 1000001}]"), "1,000,000 rows");
    StringBuilder doubling = new StringBuilder("&a0 [1, 1]");
    StringBuilder chain = new StringBuilder("&a0 [1]");
    for (int i = 1; i < 60; i++) {
      doubling.append("\nk%s: &a%1$s [*a%s, *a%2$s]".formatted(i, i - 1));
      chain.append("\nk%s: &a%1$s [*a%s]".formatted(i, i - 1));
    }
    refused(() -> jobs(doubling.toString()), "2,000,000 values copied by YAML aliases");
    refused(() -> jobs(chain.toString()), "50 levels");
    Path large = folder.resolve("large.yaml");
    try (RandomAccessFile file = new RandomAccessFile(large.toFile(), "rw")) {
      file.setLength(64_000_001);
    }
    refused(() -> read(large), "64,000,000 bytes");
  }

  @Test
  void anyValueCanBeVaried() {
    InstanceFile file =
        jobs(
            "[{name: a, time: 'gamma(mean=4, sd=1)'}, {time: {type: exponential, mean: 2}}, {time: 3}]");
    assertThat(file.with("Machines", "5").instance().values()).containsEntry("machines", "5");
    assertThat(rows(file.with("jobs.time.mean", "9")))
        .isEqualTo(
            "[{name=a, time=gamma(mean=9, sd=1)}, {time={mean=9, type=exponential}}, {time=9}]");
    assertThat(rows(file.with("jobs.a.time.sd", "2").with("jobs.3.weight", "7")))
        .contains("gamma(mean=4, sd=2)}", "{time=3, weight=7}");
    assertThat(rows(file)).doesNotContain("weight");
    write("other.csv", "time\n8");
    assertThat(rows(file.with("jobs", "other.csv"))).isEqualTo("[{time=8}]");
    refused(() -> file.with("jobs.4.weight", "1"), "With jobs.4.weight=1", "from 1 to 3");
    refused(() -> file.with("machines.x", "1"), "past 'machines'");
    refused(() -> file.with("jobs.time.sd", "1"), "'3' is certain");
    refused(() -> file.with("jobs.wieght", "1").study(1), "Did you mean 'weight'?");
    refused(() -> file.with("machines", "0").study(1), "With machines=0", "at least 1");
  }

  @Test
  void aGroupCanBeVaried() {
    String yaml =
        "{problem: covering, duration: 3, fallback: {cost: 2, life: 1}, components: [{cost: 1, life: 1}]}";
    assertThat(read(write("c.yaml", yaml)).with("fallback.cost", "4").instance().values())
        .containsEntry("fallback", Map.of("cost", "4", "life", "1"));
  }
}
