package org.dualbound.engine.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.Model;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.ProblemProvider;
import org.dualbound.engine.Settings;
import org.dualbound.engine.binding.Binder;
import org.dualbound.engine.discovery.Discovery;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.discovery.Registry;
import org.dualbound.engine.generic.Breadth;
import org.dualbound.engine.generic.Charger;
import org.dualbound.engine.generic.InnerSearch;
import org.dualbound.engine.generic.Purity;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.paths.PathCursor;
import org.dualbound.engine.paths.Sources;

/**
 * What is being studied: a model, and all that can serve it.
 *
 * @param instance the data that the model was made from, unless it was built in code
 * @param policies those given in code
 * @param penalties those given in code
 */
public record LoadedModel<S, V, A>(
    Plugin<DecisionProcess<S, V, A>> model,
    Sources sources,
    Registry registry,
    Optional<Instance> instance,
    List<Plugin<Policy<V, A>>> policies,
    List<Plugin<Penalty<S, A>>> penalties) {

  /** Makes the model of an instance. */
  public static LoadedModel<?, ?, ?> of(
      Registry registry, Instance instance, Consumer<String> warnings) {
    Plugin<ProblemProvider<?>> problem = registry.problem(instance.problem());
    Arguments arguments = Binder.bind(problem.value().parameters(), instance.values(), warnings);
    DecisionProcess<?, ?, ?> process =
        problem.call("being created", () -> create(problem.value(), arguments, instance.scale()));
    return of(registry, problem, process, Optional.of(instance));
  }

  /** Names a model that was built in code. */
  public static <S, V, A> LoadedModel<S, V, A> of(
      Registry registry, DecisionProcess<S, V, A> process) {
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

  private static <S, V, A> LoadedModel<S, V, A> of(
      Registry registry,
      Plugin<?> name,
      DecisionProcess<S, V, A> process,
      Optional<Instance> instance) {
    Sources sources = name.call("listing its sources", () -> new Sources(process));
    return new LoadedModel<>(name.with(process), sources, registry, instance, List.of(), List.of());
  }

  private static <M extends DecisionProcess<?, ?, ?>> M create(
      ProblemProvider<M> provider, Arguments arguments, int scale) {
    M model = provider.create(arguments);
    return scale == 1 ? model : provider.scale(model, scale);
  }

  public DecisionProcess<S, V, A> process() {
    return model.value();
  }

  /** Returns the process as a model, if nothing in its state is hidden. */
  @SuppressWarnings("unchecked") // A Model<S, A> is a DecisionProcess<S, S, A>.
  public Optional<Model<S, A>> observable() {
    return process() instanceof Model<?, ?> all ? Optional.of((Model<S, A>) all) : Optional.empty();
  }

  /** Stops at a model whose states the generic solvers could not keep in their tables. */
  public void requirePureSteps() {
    model.call(
        "taking a step",
        () -> {
          Purity.probe(process(), sources);
          return true;
        });
  }

  /** Refuses a penalty that relies on the generic search, if that search would prove nothing. */
  public void requireSearchable(Object penalty) {
    Optional<String> missing = process().unlistedActions();
    if (missing.isPresent()) {
      throw new LimitException(
          "The %s has no inner solver, and a search of this instance's listed actions would prove nothing (%s). Give it a solver, or use another penalty."
              .formatted(penalty, missing.get()));
    }
    requirePureSteps();
  }

  /** Runs the generic search on one trial path, and returns that search. */
  public InnerSearch<S, V, A> trialSearch(Plugin<Penalty<S, A>> penalty, Settings settings) {
    PathCursor cursor = new PathCursor(sources, settings, "trial path");
    Charger<S, A> charger = new Charger<>(process(), penalty, cursor, settings);
    var search = new InnerSearch<>(process(), cursor, charger, settings.stateLimit());
    try {
      cursor.moveTo(0);
      search.solve();
    } catch (LimitException tooLarge) {
      throw new LimitException(tooLarge.getMessage() + Breadth.describe(process(), cursor));
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
      throw cursor.locate(model.blame("solving an inner problem", thrown));
    }
    return search;
  }

  /** Returns the data from which another machine can make the same model and plugins. */
  public Instance portable() {
    if (instance.isEmpty() || !policies.isEmpty() || !penalties.isEmpty()) {
      throw new InputException(
          "A model, policy or penalty built in code cannot be sent to a cluster."
              + " Give it a provider, and study an Instance.");
    }
    return instance.get();
  }
}
