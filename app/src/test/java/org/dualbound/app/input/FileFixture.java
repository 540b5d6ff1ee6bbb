package org.dualbound.app.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.dualbound.api.InputException;
import org.dualbound.app.input.scenario.Scenarios;
import org.dualbound.engine.Dualbound;
import org.junit.jupiter.api.io.TempDir;

/** Writes files into a fresh folder, and reads instances of the bundled problems from it. */
abstract class FileFixture {
  static final Dualbound DUALBOUND = Dualbound.create();

  @TempDir Path folder;

  Path write(String name, String text) {
    return write(name, text.getBytes(UTF_8));
  }

  Path write(String name, byte[] bytes) {
    try {
      return Files.write(folder.resolve(name), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads an instance and has the engine check it. */
  InstanceFile read(Path file) {
    InstanceFile instance = InstanceFile.read(file, DUALBOUND);
    instance.study(1);
    return instance;
  }

  InstanceFile jobs(String yaml) {
    return read(write("i.yaml", "problem: scheduling\nmachines: 2\njobs: " + yaml));
  }

  InstanceFile jobTable(String csv) {
    write("jobs.csv", csv);
    return jobs("jobs.csv");
  }

  InstanceFile items(String yaml) {
    return read(write("i.yaml", "problem: knapsack\ncapacity: 9\nitems: " + yaml));
  }

  /** Reads paths for an instance that has no unit. */
  Scenarios scenarios(Path file, String... names) {
    return read(write("plain.yaml", "{problem: scheduling, machines: 1, jobs: [{time: 1}]}"))
        .scenarios(file, List.of(names));
  }

  /** Returns one key of every row. */
  static List<String> column(InstanceFile file, String key) {
    Map<String, Object> values = file.instance().values();
    List<?> rows = (List<?>) canonical(values.getOrDefault("jobs", values.get("items")));
    return rows.stream().map(row -> String.valueOf(((Map<?, ?>) row).get(key))).toList();
  }

  static String notes(InstanceFile file) {
    return String.join("\n", file.notes());
  }

  static String warnings(InstanceFile file) {
    return String.join("\n", file.warnings());
  }

  /** Prints an instance's rows, with sorted keys and numbers in one form. */
  static String rows(InstanceFile file) {
    Map<String, Object> values = file.instance().values();
    return canonical(values.getOrDefault("jobs", values.get("items"))).toString();
  }

  static Object canonical(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> sorted = new TreeMap<>();
      map.forEach((key, each) -> sorted.put(key, key.equals("name") ? each : canonical(each)));
      return sorted;
    }
    if (value instanceof List<?> list) {
      return list.stream().map(FileFixture::canonical).toList();
    }
    return value.toString().matches("-?[\\d.]+([eE][-+]?\\d+)?")
        ? Double.valueOf(value.toString()).toString().replaceFirst("\\.0$", "")
        : value;
  }

  static void refused(ThrowingCallable call, String... message) {
    assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContainingAll(message);
  }
}
