package org.dualbound.engine.load.discovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.dualbound.engine.load.discovery.PluginBuilder.POLICIES;
import static org.dualbound.engine.load.discovery.PluginBuilder.PROBLEMS;
import static org.dualbound.engine.load.discovery.PluginBuilder.jar;
import static org.dualbound.engine.load.discovery.PluginBuilder.problem;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dualbound.api.InputException;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.result.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiscoveryTest {
  @TempDir Path folder;

  private Path plain(String file, String name, String id) throws IOException {
    return jar(
        folder.resolve(file),
        Map.of(name + ".java", problem(name, id, "1"), PROBLEMS, "sample." + name + " # a note"));
  }

  private static double optimum(Dualbound engine, String problem) {
    return engine.study(new Instance(problem, Map.of())).exact().value();
  }

  @Test
  void modularAndPlainJarsWorkTogetherWithTheirLibraries() throws IOException {
    Path library =
        jar(
            Files.createDirectory(folder.resolve("lib")).resolve("seven.jar"),
            Map.of(
                "module-info.java", "module seven { exports seven; }",
                "Seven.java",
                    "package seven; public class Seven { public static int get() { return 7; } }"));
    Path modular =
        jar(
            folder.resolve("my modular.jar"),
            Map.of(
                "module-info.java",
                "module sample { requires org.dualbound.api; requires seven; exports sample;"
                    + " provides org.dualbound.api.plugin.ProblemProvider with sample.One; }",
                "One.java",
                problem("One", "\"one\"", "seven.Seven.get()")),
            library);
    String policy =
        """
        package other;
        public class Mine implements org.dualbound.api.plugin.PolicyProvider<sample.One, Boolean, Integer> {
          public String id() { return "mine"; }
          public String description() { return "Mine"; }
          public Class<sample.One> modelType() { return sample.One.class; }
          public org.dualbound.api.Policy<Boolean, Integer> create(
              sample.One model, java.util.random.RandomGenerator training) { return done -> 0; }
        }
        """;
    jar(
        folder.resolve("a-policy.jar"),
        Map.of("Mine.java", policy, POLICIES, "other.Mine"),
        modular);

    Dualbound engine = Dualbound.create(List.of(folder));
    assertThat(engine.catalog().faults()).isEmpty();
    assertThat(engine.problem("one").entry().origin()).isEqualTo("my modular.jar");
    assertThat(
            engine
                .study(new Instance("one", Map.of()))
                .certify()
                .policies()
                .get("mine")
                .value()
                .mean())
        .isEqualTo(7);

    Files.delete(modular);
    assertThat(Dualbound.create(List.of(folder)).catalog().faults())
        .singleElement()
        .asString()
        .contains("a-policy.jar", "other.Mine", "sample.One");
  }

  @Test
  void faultsNameTheJarAndClassAndSpareTheRest() throws IOException {
    Path good = plain("a-good.jar", "Good", "\"good\"");
    Files.copy(good, folder.resolve("copy.jar"));
    plain("twin.jar", "Twin", "\"good\"");
    plain("throws.jar", "Throws", "\"\".substring(3)");
    plain("shouts.jar", "Shouts", "\"NO GOOD\"");
    jar(folder.resolve("absent.jar"), Map.of(PROBLEMS, "sample.Absent"));
    jar(folder.resolve("silent.jar"), Map.of("Silent.java", problem("Silent", "\"silent\"", "1")));
    Files.writeString(folder.resolve("corrupt.jar"), "not a zip");

    Dualbound engine = Dualbound.create(List.of(folder));
    Catalog catalog = engine.catalog();
    assertThat(catalog.problems()).hasSize(1);
    assertThat(optimum(engine, "good")).isEqualTo(1);
    assertThat(catalog.faults())
        .satisfiesExactlyInAnyOrder(
            fault -> assertThat(fault).contains("copy.jar: sample.Good", "duplicate", "a-good.jar"),
            fault -> assertThat(fault).contains("twin.jar: sample.Twin", "duplicate", "a-good.jar"),
            fault -> assertThat(fault).contains("throws.jar: sample.Throws", "Throws.java:7"),
            fault -> assertThat(fault).contains("shouts.jar: sample.Shouts", "lower-case"),
            fault -> assertThat(fault).contains("absent.jar: sample.Absent", "absent"),
            fault -> assertThat(fault).contains("silent.jar does not declare sample.Silent"),
            fault -> assertThat(fault).contains("corrupt.jar is not a readable JAR"));
  }

  @Test
  void anEmptyJarAndAMissingPathAreReported() throws IOException {
    Path empty = jar(folder.resolve("empty.jar"), Map.of("notes.txt", ""));
    for (Path place : List.of(empty, folder)) {
      assertThat(Dualbound.create(List.of(place)).catalog().faults())
          .singleElement()
          .asString()
          .containsIgnoringCase("no provider")
          .contains("empty.jar");
    }
    assertThatThrownBy(() -> Dualbound.create(List.of(folder.resolve("typo"))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("typo does not exist");
  }

  @Test
  void eachForgottenDeclarationIsNamedWithItsFile() throws IOException {
    Path half =
        jar(
            folder.resolve("half.jar"),
            Map.of(
                "Good.java",
                problem("Good", "\"good\"", "1"),
                "Lost.java",
                problem("Lost", "\"lost\"", "1"),
                PROBLEMS,
                "sample.Good"));
    assertThat(Dualbound.create(List.of(half)).catalog().faults())
        .containsExactly(
            "half.jar does not declare sample.Lost. Add that name to " + PROBLEMS + ".");
    Path classes = Files.createDirectories(folder.resolve("classes/META-INF")).getParent();
    assertThat(Dualbound.create(List.of(classes)).catalog().faults())
        .singleElement()
        .asString()
        .contains("classes but no JAR");
  }

  @Test
  void aJarWithOnlyAnAbstractProviderIsReportedAsEmpty() throws IOException {
    String base =
        "package sample; public abstract class Base<M extends org.dualbound.api.Model<?, ?>>"
            + " implements org.dualbound.api.plugin.ProblemProvider<M> {}";
    Path file = jar(folder.resolve("base.jar"), Map.of("Base.java", base));
    assertThat(Dualbound.create(List.of(file)).catalog().faults())
        .singleElement()
        .asString()
        .contains("base.jar has no provider");
  }

  @Test
  void theClassPathIsSearchedPastABrokenProvider() throws IOException {
    URL[] path = {
      jar(folder.resolve("absent.jar"), Map.of(PROBLEMS, "sample.Absent")).toUri().toURL(),
      plain("good.jar", "Good", "\"good\"").toUri().toURL()
    };
    ClassLoader before = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(path, before)) {
      Thread.currentThread().setContextClassLoader(loader);
      Dualbound engine = Dualbound.create();
      assertThat(optimum(engine, "good")).isEqualTo(1);
      assertThat(engine.catalog().faults()).singleElement().asString().contains("sample.Absent");
    } finally {
      Thread.currentThread().setContextClassLoader(before);
    }
  }
}
