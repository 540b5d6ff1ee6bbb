package org.dualbound.engine.lineup;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InputException;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.ProblemProvider;
import org.dualbound.engine.binding.Binder;
import org.dualbound.engine.discovery.Discovery;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.discovery.Registry;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.paths.Sources;

/** Makes subjects, from data or from a model built in code. */
public final class Subjects {
  private Subjects() {}

  public static Subject<?, ?, ?> of(
      Registry registry, Instance instance, Consumer<String> warnings) {
    Plugin<ProblemProvider<?>> problem = registry.problem(instance.problem());
    if (instance.scale() < 1) {
      throw new InputException("The scale is " + instance.scale() + ". Use 1 or more.");
    }
    Arguments arguments = Binder.bind(problem.value().parameters(), instance.values(), warnings);
    DecisionProcess<?, ?, ?> process =
        problem.call("being created", () -> create(problem.value(), arguments, instance.scale()));
    return of(registry, problem, process, Optional.of(instance));
  }

  public static <S, V, A> Subject<S, V, A> of(Registry registry, DecisionProcess<S, V, A> process) {
    Class<?> type = process.getClass();
    String id =
        registry.problems().stream()
            .filter(problem -> problem.value().modelType().isInstance(process))
            .map(Plugin::id)
            .findFirst()
            .orElse(type.isAnonymousClass() ? type.getName() : type.getSimpleName());
    return of(
        registry,
        new Plugin<>("problem", id, Discovery.origin(type), type),
        process,
        Optional.empty());
  }

  private static <S, V, A> Subject<S, V, A> of(
      Registry registry,
      Plugin<?> name,
      DecisionProcess<S, V, A> process,
      Optional<Instance> instance) {
    Sources sources = name.call("listing its sources", () -> new Sources(process));
    return new Subject<>(name.with(process), sources, registry, instance, List.of(), List.of());
  }

  private static <M extends DecisionProcess<?, ?, ?>> M create(
      ProblemProvider<M> provider, Arguments arguments, int scale) {
    M model = provider.create(arguments);
    return scale == 1 ? model : provider.scale(model, scale);
  }
}
