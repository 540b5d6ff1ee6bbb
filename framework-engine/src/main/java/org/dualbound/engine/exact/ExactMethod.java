package org.dualbound.engine.exact;

import java.util.List;
import java.util.Optional;
import org.dualbound.api.Model;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.MethodProvider;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.model.LoadedModel;
import org.dualbound.engine.result.Solution;

/** Solves a small finite model by recursion. */
public final class ExactMethod implements GeneralMethod {
  private static final long serialVersionUID = 1;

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
    return setup.policies().isEmpty() ? Cost.QUICK : Cost.ON_REQUEST;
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
    loaded.requirePureSteps();
    return loaded
        .model()
        .call(
            "being solved exactly",
            () -> new ExactSolution<>(loaded.observable().orElseThrow(), loaded.sources(), states));
  }
}
