package org.dualbound.app;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Exports;
import java.lang.module.ModuleDescriptor.Requires;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.dualbound.api.InputException;
import org.dualbound.api.StationaryModel;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.PolicyLines;
import org.dualbound.engine.RunException;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Catalog;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of docs/architecture.md. The compiler holds each module to its descriptor. */
class ArchitectureTest {
  static final List<String> MODULES =
      List.of(
          "framework-api",
          "framework-engine",
          "problem-knapsack",
          "problem-scheduling",
          "problem-search",
          "problem-revenue",
          "problem-linear",
          "app");

  private static Path classes(String module) {
    return Path.of("..", module, "target", "classes");
  }

  private static ModuleDescriptor descriptor(String module) throws IOException {
    try (InputStream bytes = Files.newInputStream(classes(module).resolve("module-info.class"))) {
      return ModuleDescriptor.read(bytes);
    }
  }

  private static Set<String> requires(String module) throws IOException {
    return descriptor(module).requires().stream()
        .map(Requires::name)
        .filter(name -> !name.startsWith("java.") && !name.equals("org.jspecify"))
        .collect(toSet());
  }

  private static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }

  @Test
  void theApiNeedsCommonsMathAlone() throws IOException {
    assertThat(requires("framework-api")).containsExactly("commons.math3");
  }

  @Test
  void noTypeOfCommonsMathShowsInTheApi() throws IOException, ClassNotFoundException {
    Path root = classes("framework-api");
    List<String> signatures = new ArrayList<>();
    for (Path file : files(root.resolve("org"), ".class")) {
      String name = root.relativize(file).toString().replaceAll("\\.class$", "");
      Class<?> type = Class.forName(name.replaceAll("[/\\\\]", "."));
      if (Modifier.isPublic(type.getModifiers())) {
        signatures.add(type.getGenericSuperclass() + Arrays.toString(type.getGenericInterfaces()));
        Stream.<Member[]>of(type.getMethods(), type.getConstructors(), type.getFields())
            .flatMap(Arrays::stream)
            .forEach(member -> signatures.add(member.toString()));
      }
    }
    assertThat(signatures).hasSizeGreaterThan(100).noneMatch(each -> each.contains("org.apache"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"knapsack", "scheduling", "search", "revenue", "linear"})
  void aProblemIsAPluginLikeAnyOther(String problem) throws IOException {
    String module = "problem-" + problem;
    assertThat(requires(module))
        .isSubsetOf(
            "org.dualbound.api", "org.slf4j", "commons.math3", "com.fasterxml.jackson.databind");
    assertThat(descriptor(module).exports())
        .extracting(Exports::source)
        .containsExactly("org.dualbound." + problem);

    Map<String, List<String>> provided = new HashMap<>();
    descriptor(module).provides().forEach(each -> provided.put(each.service(), each.providers()));
    Map<String, List<String>> listed = new HashMap<>();
    for (Path file : files(classes(module).resolve("META-INF/services"), "Provider")) {
      listed.put(file.getFileName().toString(), Files.readAllLines(file));
    }
    assertThat(listed).hasSizeGreaterThan(1).isEqualTo(provided);
  }

  @ParameterizedTest
  @ValueSource(strings = {"framework-api", "framework-engine", "app"})
  void theFrameworkNamesNoProblemAndGrantsNoFavours(String module) throws IOException {
    assertThat(requires(module))
        .noneMatch(name -> name.matches(".*(knapsack|scheduling|search|revenue|linear)"));
    assertThat(descriptor(module).exports())
        .flatExtracting(Exports::targets)
        .isSubsetOf("org.dualbound.app");
    List<Catalog.Problem> problems = Dualbound.create().catalog().problems();
    assertThat(problems).isNotEmpty();
    for (Path source : files(Path.of("..", module, "src/main/java"), ".java")) {
      for (Catalog.Problem problem : problems) {
        assertThat(Files.readString(source))
            .as(source.toString())
            .doesNotContain('"' + problem.entry().id() + '"');
      }
    }
  }

  @ParameterizedTest
  @FieldSource("MODULES")
  void noPackageIsInACycle(String module) {
    slices()
        .matching("org.dualbound.(**)")
        .should()
        .beFreeOfCycles()
        // These were released in the package of the entry points, and every stage needs them.
        .ignoreDependency(
            alwaysTrue(),
            belongToAnyOf(Settings.class, RunListener.class, RunException.class, PolicyLines.class))
        // This was released beside the models, which need the distributions that throw it.
        .ignoreDependency(alwaysTrue(), belongToAnyOf(InputException.class))
        .check(new ClassFileImporter().importPath(classes(module)));
  }

  @Test
  void eachReaderUsesOnlyThoseBeforeIt() {
    var app = new ClassFileImporter().importPath(classes("app"));
    List<String> order =
        Stream.of("grid", "document", "value", "table", "scenario")
            .map(name -> "..app.input." + name)
            .toList();
    for (int place = 0; place < order.size(); place++) {
      String[] later =
          Stream.concat(order.stream().skip(place + 1), Stream.of("..app.input"))
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(order.get(place))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(app);
    }
  }

  @Test
  void noTwoClassesShareAName() throws IOException {
    List<String> names = new ArrayList<>();
    for (String module : MODULES) {
      files(Path.of("..", module, "src/main/java"), ".java")
          .forEach(file -> names.add(file.getFileName().toString()));
    }
    names.removeIf(name -> name.endsWith("-info.java"));
    assertThat(names).hasSizeGreaterThan(100).doesNotHaveDuplicates().doesNotContain("Stream.java");
  }

  @Test
  void noPackageOutsideAMethodKnowsItsKindOfModel() {
    var engine = new ClassFileImporter().importPath(classes("framework-engine"));
    var app = new ClassFileImporter().importPath(classes("app"));
    Map.<Class<?>, String>of(
            CoupledModel.class, "..engine.method.coupled", StationaryModel.class, "..engine.load..")
        .forEach(
            (kind, home) -> {
              var rule =
                  noClasses()
                      .that()
                      .resideOutsideOfPackage(home)
                      .should()
                      .dependOnClassesThat(belongToAnyOf(kind));
              rule.check(engine);
              rule.check(app);
            });
  }

  @Test
  void onlyTheWiringKnowsTheMethodsPackages() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..engine.method..", "..engine.wiring")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..engine.method.*..")
        .check(new ClassFileImporter().importPath(classes("framework-engine")));
  }

  @Test
  void logbackStaysInTheApp() throws IOException {
    assertThat(requires("framework-engine")).noneMatch(name -> name.contains("logback"));
    assertThat(descriptor("app").exports()).isEmpty();
  }
}
