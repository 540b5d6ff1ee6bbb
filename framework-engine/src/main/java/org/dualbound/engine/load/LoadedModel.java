package org.dualbound.engine.load;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InputException;
import org.dualbound.api.Model;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.StepModel;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.ProblemProvider;
import org.dualbound.engine.RunException;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.load.binding.Binder;
import org.dualbound.engine.load.discovery.Discovery;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.load.discovery.Registry;
import org.dualbound.engine.load.steps.Caution;
import org.dualbound.engine.load.steps.Stepper;
import org.dualbound.engine.run.paths.Sources;

/**
 * What is being studied: a model, and all that can serve it.
 *
 * @param instance the data that the model was made from, unless it was built in code
 * @param policies those given in code
 * @param penalties those given in code
 */
public record LoadedModel<S, V, A>(
    Structure<S, V, A> structure,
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
    // An author's Q reads a draw by the model's own methods, which take it for uniform numbers.
    boolean readsDraws =
        process instanceof StepModel<?, ?>
            && (!registry.penaltiesFor(process.getClass()).isEmpty()
                || Overrides.first(
                        process.getClass(),
                        Model.class,
                        method -> method.getName().equals("approximation"))
                    .isPresent());
    var structure =
        name.call(
            "being set up",
            () ->
                new Structure<>(
                    name.with(process), readsDraws ? Set.of(Caution.CHANGING_LAWS) : Set.of()));
    return new LoadedModel<>(structure, registry, instance, List.of(), List.of());
  }

  private static <M extends DecisionProcess<?, ?, ?>> M create(
      ProblemProvider<M> provider, Arguments arguments, int scale) {
    M model = provider.create(arguments);
    return scale == 1 ? model : provider.scale(model, scale);
  }

  /** Returns the model as paths step through it, under its name. */
  public Plugin<DecisionProcess<S, V, A>> model() {
    return structure.model();
  }

  public DecisionProcess<S, V, A> process() {
    return model().value();
  }

  public Sources sources() {
    return structure.sources();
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

  /** Returns the same with other policies and penalties given in code. */
  public LoadedModel<S, V, A> with(
      List<Plugin<Policy<V, A>>> otherPolicies, List<Plugin<Penalty<S, A>>> otherPenalties) {
    return new LoadedModel<>(
        structure, registry, instance, List.copyOf(otherPolicies), List.copyOf(otherPenalties));
  }

  /** Returns the same, with less assumed of a step model. */
  public LoadedModel<S, V, A> with(Set<Caution> cautions) {
    return new LoadedModel<>(structure.with(cautions), registry, instance, policies, penalties);
  }

  /** Does some work, and does it again with more caution if a step model surprised it. */
  public <T> T cautiously(Function<LoadedModel<S, V, A>, T> work) {
    Supplier<Set<Caution>> surprises =
        () -> structure.stepper().map(Stepper::surprises).orElse(Set.of());
    try {
      if (surprises.get().isEmpty()) {
        T result = work.apply(this);
        if (surprises.get().isEmpty()) {
          return result;
        }
      }
    } catch (RunException | InputException failure) {
      if (surprises.get().isEmpty()) {
        throw failure;
      }
    }
    return with(surprises.get()).cautiously(work);
  }
}
