package org.dualbound.engine.method.learning;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.Model;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.PolicyFamily;
import org.dualbound.api.Sense;
import org.dualbound.api.ValuedPolicy;
import org.dualbound.engine.Settings;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.MethodProvider;
import org.dualbound.engine.method.Role;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.method.learning.store.StoreFits;
import org.dualbound.engine.result.BoundResult;
import org.dualbound.engine.result.PolicyResult;
import org.dualbound.engine.run.paths.PathCursor;
import org.dualbound.engine.run.paths.RandomStream;
import org.dualbound.engine.run.paths.Truncation;

/** Fits a value function to any model, and derives a policy and a penalty from it. */
public final class LearningMethod implements GeneralMethod {
  private static final long serialVersionUID = 1;
  private static final String ID = "learned";

  @Override
  public String name() {
    return "learning";
  }

  @Override
  public boolean serves(Class<?> modelType) {
    return Model.class.isAssignableFrom(modelType);
  }

  @Override
  public List<MethodProvider<Policy<?, ?>>> policies() {
    return List.of(
        new MethodProvider<>(
            ID,
            "Greedy with respect to a value function that the engine fits",
            LearningMethod::policy));
  }

  @Override
  public List<MethodProvider<Penalty<?, ?>>> penalties() {
    return List.of(
        new MethodProvider<>(
            ID, "The penalty from a value function that the engine fits", LearningMethod::penalty));
  }

  @Override
  public Role role(Structure<?, ?, ?> structure, Settings settings) {
    if (structure.observable().isEmpty()) {
      return Role.never("Policies do not see the whole state.");
    }
    if (structure.isEndless() && structure.recurrence().isEmpty()) {
      return Role.never("The model has no last period, and its periods differ.");
    }
    return structure.sources().truncation().filter(Truncation::isAverage).isPresent()
        ? Role.never("The long-run average has no inner problem.")
        : new Role(
            Role.When.AS_HELPER,
            Learner.SHARE,
            "A value function is fitted, for a policy and a penalty.");
  }

  private static <S, V, A> Policy<?, ?> policy(RunSetup<S, V, A> setup) {
    if (StoreFits.suits(setup.structure())) {
      return StoreFits.of(setup).learnedPolicy();
    }
    Learner.Learned fit = fit(setup);
    ValueFunction<S, A> values =
        new ValueFunction<>(
            readable(setup), Objects.requireNonNullElse(fit.policyTable(), fit.table()));
    return new LearnedPolicy<>(
        values, fit.nestedSamples(), RandomStream.of(setup.settings().seed(), "learned policy"));
  }

  private static <S, V, A> Penalty<?, ?> penalty(RunSetup<S, V, A> setup) {
    if (StoreFits.suits(setup.structure())) {
      return StoreFits.of(setup).penalty();
    }
    Learner.Learned fit = fit(setup);
    boolean continuous = fit.table().layouts().stream().anyMatch(layout -> layout.continuous);
    return new LearnedPenalty<>(
        new ValueFunction<>(readable(setup), fit.table()),
        fit.nestedSamples(),
        fit.paths(),
        continuous);
  }

  @Override
  public <S, V, A> Optional<InnerSolver> solver(
      RunSetup<S, V, A> setup, Penalty<S, A> penalty, PathCursor cursor) {
    return StoreFits.suits(setup.structure())
        ? StoreFits.of(setup).solver(penalty, cursor)
        : Optional.empty();
  }

  @Override
  public List<String> remarks(
      Sense sense,
      Map<String, PolicyResult> policies,
      Map<String, BoundResult> bounds,
      String tightest) {
    return Optional.ofNullable(policies.get(ID))
        .flatMap(PolicyResult::saving)
        .filter(saving -> saving.atLeast() > 0 && !saving.value().exact())
        .stream()
        .map(
            saving ->
                "The policy 'learned' does worse than '%s', so the fit misses something. Give the few numbers that matter in featuresOf()."
                    .formatted(saving.to()))
        .toList();
  }

  /** Those that the engine made, or that come from outside the JVM, are no guides. */
  @SuppressWarnings("unchecked") // Policies see the whole state.
  private static <S, V, A> Learner<S, A> learner(
      RunSetup<S, V, A> setup, RandomGenerator training) {
    RunSetup<S, S, A> observed = (RunSetup<S, S, A>) setup;
    List<Plugin<Policy<S, A>>> guides =
        observed.policies().stream()
            .filter(
                policy ->
                    !(policy.value() instanceof ValuedPolicy
                        || policy.value() instanceof PolicyFamily))
            .toList();
    return new Learner<>(readable(setup), observed, guides, training);
  }

  private static <S, V, A> Learner.Learned fit(RunSetup<S, V, A> setup) {
    Learner.Learned fit =
        setup
            .fits()
            .portable(
                "learned values",
                Learner.Learned.class,
                training ->
                    setup
                        .loaded()
                        .model()
                        .call("being learned", () -> learner(setup, training).learn()));
    if (fit.table().layouts().stream().anyMatch(layout -> layout.opaque)) {
      setup.note(
          "The engine cannot read part of the state, so the learned values ignore it. Use public records, or give features.");
    }
    return fit;
  }

  @SuppressWarnings("unchecked") // The run's one model made it.
  private static <S, V, A> ReadableModel<S, A> readable(RunSetup<S, V, A> setup) {
    return setup
        .fits()
        .shared(
            ReadableModel.class,
            unused ->
                setup
                    .loaded()
                    .model()
                    .call("being learned", () -> new ReadableModel<>(setup.structure())));
  }
}
