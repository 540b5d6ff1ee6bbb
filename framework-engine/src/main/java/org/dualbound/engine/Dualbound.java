package org.dualbound.engine;

import com.google.inject.Guice;
import com.google.inject.ProvisionException;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InputException;
import org.dualbound.api.plugin.ProblemProvider;
import org.dualbound.api.plugin.Provider;
import org.dualbound.engine.conformance.ConformanceChecker;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.discovery.Registry;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.lineup.Derived;
import org.dualbound.engine.lineup.Subjects;
import org.dualbound.engine.pipeline.Pipeline;
import org.dualbound.engine.result.Catalog;

/**
 * The engine, with the plugins that it found. It is immutable, and threads can share it.
 *
 * <pre>{@code
 * Certificate certificate = Dualbound.create().study(model).certify();
 * }</pre>
 */
public final class Dualbound {
  private final Registry registry;
  private final Pipeline pipeline;
  private final ConformanceChecker checker;

  @Inject
  Dualbound(Registry registry, Pipeline pipeline, ConformanceChecker checker) {
    this.registry = registry;
    this.pipeline = pipeline;
    this.checker = checker;
  }

  /** Returns an engine with the plugins on the module path and the class path. */
  public static Dualbound create() {
    return create(List.of());
  }

  /**
   * Returns an engine that also has the plugins in these JARs, and folders of JARs. A faulty plugin
   * is left out, and listed in {@link Catalog#faults}.
   *
   * @throws InputException if a path does not exist
   */
  public static Dualbound create(List<Path> plugins) {
    try {
      return Guice.createInjector(new EngineModule(plugins)).getInstance(Dualbound.class);
    } catch (ProvisionException failed) {
      throw failed.getCause() instanceof InputException input ? input : failed;
    }
  }

  /** Starts a study of a model built in code. It needs no provider. */
  public <S, V, A> Study<S, V, A> study(DecisionProcess<S, V, A> model) {
    return new Study<>(Subjects.of(registry, model), List.of(), pipeline, checker);
  }

  /**
   * Starts a study of an instance of a plugin's problem.
   *
   * @throws InputException if the problem is unknown or the instance is not valid
   */
  public Study<?, ?, ?> study(Instance instance) {
    List<String> warnings = new ArrayList<>();
    return new Study<>(Subjects.of(registry, instance, warnings::add), warnings, pipeline, checker);
  }

  /** Returns all the plugins that were found. */
  public Catalog catalog() {
    return new Catalog(
        registry.problems().stream().map(Plugin::id).sorted().map(this::problem).toList(),
        registry.faults());
  }

  /**
   * Returns one problem, with what serves it.
   *
   * @throws InputException if there is no such problem
   */
  public Catalog.Problem problem(String id) {
    Plugin<ProblemProvider<?>> problem = registry.problem(id);
    Class<?> type = problem.value().modelType();
    return new Catalog.Problem(
        entry(problem),
        List.copyOf(problem.value().parameters()),
        problem.value().example(),
        entries(registry.policiesFor(type), Derived.policiesFor(type)),
        entries(registry.penaltiesFor(type), Derived.penaltiesFor(type)));
  }

  private static List<Catalog.Entry> entries(
      List<Plugin<Provider<?>>> providers, List<Derived> derived) {
    List<Catalog.Entry> entries = new ArrayList<>();
    providers.forEach(provider -> entries.add(entry(provider)));
    for (Derived each : derived) {
      if (providers.stream().noneMatch(provider -> provider.id().equals(each.id()))) {
        entries.add(new Catalog.Entry(each.id(), each.description(), Derived.ORIGIN));
      }
    }
    return List.copyOf(entries);
  }

  private static Catalog.Entry entry(Plugin<? extends Provider<?>> plugin) {
    return new Catalog.Entry(plugin.id(), plugin.value().description(), plugin.origin());
  }
}
