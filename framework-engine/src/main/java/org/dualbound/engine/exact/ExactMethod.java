package org.dualbound.engine.exact;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.dualbound.api.Bracket;
import org.dualbound.api.LimitException;
import org.dualbound.api.Model;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.generic.StepSimulator;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.MethodProvider;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.model.LoadedModel;
import org.dualbound.engine.paths.PathCursor;
import org.dualbound.engine.result.Solution;

/** Solves a small finite model by recursion. */
public final class ExactMethod implements GeneralMethod {
  private static final long serialVersionUID = 1;

  /** With its transitions, a solve of this size takes a second or two. */
  private static final long QUICK_STATES = 200_000;

  @Override
  public boolean serves(Class<?> modelType) {
    return Model.class.isAssignableFrom(modelType);
  }

  @Override
  public List<MethodProvider<Policy<?, ?>>> policies() {
    return List.of(
        new MethodProvider<>(
            "optimal",
            "An optimal policy, for instances small enough to solve exactly",
            setup -> solution(setup).policy()));
  }

  @Override
  public List<MethodProvider<Penalty<?, ?>>> penalties() {
    return List.of(
        new MethodProvider<>(
            "ideal",
            "The penalty from the exact solution, for small instances",
            setup -> solution(setup).idealPenalty()));
  }

  @Override
  public Cost leastCost() {
    return Cost.QUICK;
  }

  @Override
  public <S, V, A> Cost cost(RunSetup<S, V, A> setup) {
    boolean needed = setup.policies().isEmpty();
    if (!needed && !setup.settings().scenarios().isEmpty()) {
      return Cost.ON_REQUEST; // A scenario may leave the states that the distributions reach.
    }
    try {
      long limit = setup.settings().stateLimit();
      var solved = needed ? solution(setup) : solveWithin(setup, Math.min(limit, QUICK_STATES));
      for (Plugin<Policy<V, A>> policy : setup.policies()) {
        // A feasible action that is not listed may lead out of the solved states.
        if (!solved.covers(follow(setup, policy))) {
          return Cost.ON_REQUEST;
        }
      }
      var unused = setup.fits().shared(ExactSolution.class, random -> solved);
      return Cost.QUICK;
    } catch (LimitException tooLarge) {
      return Cost.ON_REQUEST;
    }
  }

  /** Where the model has been solved, a policy's value is a smaller recursion of the same kind. */
  @Override
  public <S, V, A> Optional<Bracket> value(RunSetup<S, V, A> setup, Policy<V, A> policy) {
    if (setup.fits().existing(ExactSolution.class).isEmpty()) {
      return Optional.empty();
    }
    var named =
        setup.policies().stream()
            .filter(chosen -> chosen.value().equals(policy))
            .findFirst()
            .orElse(new Plugin<>("policy", "of a family", "given in code", policy));
    try {
      return Optional.of(Bracket.exactly(follow(setup, named).optimum().value()));
    } catch (LimitException tooLarge) {
      return Optional.empty();
    }
  }

  private static <S, V, A> ExactSolution<S, A> follow(
      RunSetup<S, V, A> setup, Plugin<Policy<V, A>> policy) {
    Model<S, A> model = setup.loaded().observable().orElseThrow();
    var stepper =
        new StepSimulator<>(
            setup.process(),
            new PathCursor(setup.sources(), setup.settings(), "trial path"),
            List.of());
    Function<S, List<A>> own =
        state -> model.isFinal(state) ? List.of() : List.of(stepper.decide(policy, state));
    return setup
        .loaded()
        .model()
        .call(
            "evaluating the " + policy,
            () -> new ExactSolution<>(model, own, setup.sources(), setup.settings().stateLimit()));
  }

  @Override
  public <S, V, A> Optional<Solution> solve(RunSetup<S, V, A> setup) {
    return Optional.of(new Solution(solution(setup).optimum()));
  }

  @SuppressWarnings("unchecked") // The run's one model made it.
  private static <S, V, A> ExactSolution<S, A> solution(RunSetup<S, V, A> setup) {
    return setup
        .fits()
        .shared(ExactSolution.class, unused -> solveWithin(setup, setup.settings().stateLimit()));
  }

  private static <S, V, A> ExactSolution<S, A> solveWithin(RunSetup<S, V, A> setup, long states) {
    LoadedModel<S, V, A> loaded = setup.loaded();
    Model<S, A> model = loaded.observable().orElseThrow();
    loaded.requirePureSteps();
    return loaded
        .model()
        .call(
            "being solved exactly",
            () -> new ExactSolution<>(model, model::actions, loaded.sources(), states));
  }
}
