package org.dualbound.engine;

import com.google.inject.Guice;
import com.google.inject.ProvisionException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InputException;
import org.dualbound.api.plugin.ProblemProvider;
import org.dualbound.api.plugin.Provider;
import org.dualbound.engine.conformance.ConformanceChecker;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.load.LoadedModel;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.load.discovery.Registry;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.MethodProvider;
import org.dualbound.engine.result.Catalog;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.run.Pipeline;
import org.dualbound.engine.text.RunText;

/**
 * The engine, with the plugins that it found. It is immutable, and threads can share it.
 *
 * <pre>{@code
 * Certificate certificate = Dualbound.create().study(model).certify();
 * }</pre>
 */
public final class Dualbound {
  private final Registry registry;
  private final Set<GeneralMethod> methods;
  private final Pipeline pipeline;
  private final ConformanceChecker checker;

  Dualbound(
      Registry registry,
      Set<GeneralMethod> methods,
      Pipeline pipeline,
      ConformanceChecker checker) {
    this.methods = methods;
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
    return new Study<>(LoadedModel.of(registry, model), List.of(), methods, pipeline, checker);
  }

  /**
   * Starts a study of an instance of a plugin's problem.
   *
   * @throws InputException if the problem is unknown or the instance is not valid
   */
  public Study<?, ?, ?> study(Instance instance) {
    List<String> warnings = new ArrayList<>();
    return new Study<>(
        LoadedModel.of(registry, instance, warnings::add), warnings, methods, pipeline, checker);
  }

  /** Returns a certificate as the app prints it. Its first line is the verdict. */
  public static String text(Certificate certificate) {
    RunText words = new RunText(certificate, "the policy's explanation has them all.");
    return words.render(certificate.doubts(), words.remarks(), words.notes());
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
        entries(registry.policiesFor(type), type, GeneralMethod::policies),
        entries(registry.penaltiesFor(type), type, GeneralMethod::penalties),
        List.copyOf(problem.value().documentEndings()));
  }

  private <T> List<Catalog.Entry> entries(
      List<Plugin<Provider<?>>> providers,
      Class<?> type,
      Function<GeneralMethod, List<MethodProvider<T>>> kind) {
    Map<String, Catalog.Entry> entries = new LinkedHashMap<>();
    providers.forEach(provider -> entries.putIfAbsent(provider.id(), entry(provider)));
    methods.stream()
        .filter(method -> method.serves(type))
        .flatMap(method -> kind.apply(method).stream())
        .forEach(
            each ->
                entries.putIfAbsent(
                    each.id(),
                    new Catalog.Entry(each.id(), each.description(), MethodProvider.ORIGIN)));
    return List.copyOf(entries.values());
  }

  private static Catalog.Entry entry(Plugin<? extends Provider<?>> plugin) {
    return new Catalog.Entry(plugin.id(), plugin.value().description(), plugin.origin());
  }
}
