package org.dualbound.engine.method.exact;

import java.util.List;
import java.util.Optional;
import org.dualbound.api.Bracket;
import org.dualbound.api.LimitException;
import org.dualbound.api.Model;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.engine.Settings;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.MethodProvider;
import org.dualbound.engine.method.Race;
import org.dualbound.engine.method.Role;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.result.Solution;

/**
 * Solves a finite model with a last period by recursion, and evaluates policies in the same way.
 */
public final class ExactMethod implements GeneralMethod {
  private static final long serialVersionUID = 1;

  private static final double SOLVING_SHARE = 0.2;
  private static final double VALUING_SHARE = 0.1;

  /** Exact values that agree to this share are a tie. */
  private static final double TIE = 1e-12;

  @Override
  public String name() {
    return "exact";
  }

  @Override
  public boolean serves(Class<?> modelType) {
    return Model.class.isAssignableFrom(modelType);
  }

  @Override
  public Role role(Structure<?, ?, ?> structure, Settings settings) {
    if (structure.observable().isEmpty()) {
      return Role.never("Policies do not see the whole state.");
    }
    if (structure.isEndless()) {
      return Role.never("The model has no last period.");
    }
    Role role =
        new Role(
            structure.recurrence().isPresent() ? Role.When.ALWAYS : Role.When.AS_HELPER,
            SOLVING_SHARE + VALUING_SHARE,
            "The noise is finite, so every state is solved, if they are few enough.");
    return structure
        .whyNotFinite()
        .map(why -> "The outcomes cannot be listed: " + why + ".")
        .or(
            () ->
                structure
                    .declared()
                    .unlistedActions()
                    .map(missing -> "Some actions are not listed: " + missing + "."))
        .or(
            () ->
                Optional.of("A scenario may leave the solved states.")
                    .filter(why -> !settings.scenarios().isEmpty()))
        .map(why -> role.as(Role.When.ON_REQUEST, why))
        .orElse(role);
  }

  @Override
  public List<MethodProvider<Policy<?, ?>>> policies() {
    return List.of(
        new MethodProvider<>(
            "optimal",
            "An optimal policy, for instances small enough to solve exactly",
            setup -> noted(setup).policy()));
  }

  @Override
  public List<MethodProvider<Penalty<?, ?>>> penalties() {
    return List.of(
        new MethodProvider<>(
            "ideal",
            "The penalty from the exact solution, for small instances",
            setup -> noted(setup).penalty()));
  }

  @Override
  public <S, V, A> Optional<Solution> solve(RunSetup<S, V, A> setup) {
    return Optional.of(solution(setup, 1).solution());
  }

  @Override
  public <S, V, A> Optional<Bracket> value(RunSetup<S, V, A> setup, Plugin<Policy<V, A>> policy) {
    return existing(setup)
        .flatMap(solution -> solution.value(policy, setup.budget(VALUING_SHARE / 2)));
  }

  @Override
  public <S, V, A> Optional<Integer> best(
      RunSetup<S, V, A> setup, List<Plugin<Policy<V, A>>> members) {
    Budget budget = setup.budget(VALUING_SHARE);
    return existing(setup)
        .flatMap(
            solution ->
                Race.winner(
                    members.size(),
                    TIE,
                    budget,
                    setup.clock(),
                    (member, cutoff) ->
                        solution
                            .gain(members.get(member), cutoff, budget)
                            .map(Bracket::lower)
                            .orElse(Double.NaN)));
  }

  @SuppressWarnings("unchecked") // The run's one model made it, and policies see its whole state.
  private static <V, A> Optional<ExactSolution<V, A>> existing(RunSetup<?, V, A> setup) {
    return setup
        .fits()
        .existing(ExactSolution.class)
        .map(solution -> (ExactSolution<V, A>) solution);
  }

  /** A solution that is named may take the whole budget, as the command {@code exact} does. */
  private static ExactSolution<?, ?> noted(RunSetup<?, ?, ?> setup) {
    boolean named =
        setup.settings().policies().contains("optimal")
            || setup.settings().penalties().contains("ideal");
    ExactSolution<?, ?> solution = solution(setup, named ? 1 : SOLVING_SHARE);
    solution.solution().notes().forEach(setup::note);
    return solution;
  }

  @SuppressWarnings("unchecked") // Policies see the whole state.
  private static <S, A> ExactSolution<S, A> solution(RunSetup<S, ?, A> setup, double share) {
    return setup
        .fits()
        .shared(
            ExactSolution.class,
            training -> {
              Optional<String> missing = setup.process().unlistedActions();
              if (missing.isPresent()) {
                throw new LimitException(
                    "The model does not list all its actions (%s), so it has no exact solution. Use 'run'."
                        .formatted(missing.get()));
              }
              setup
                  .structure()
                  .stepper()
                  .flatMap(own -> setup.structure().whyNotFinite())
                  .ifPresent(
                      why -> {
                        throw new LimitException(
                            "An exact solution is limited to finite distributions, but "
                                + why
                                + ". Use 'run' for a certified gap.");
                      });
              var unused = setup.structure().steps();
              return setup
                  .loaded()
                  .model()
                  .call(
                      "being solved exactly",
                      () ->
                          setup.solveWithin(
                              share,
                              budget ->
                                  new ExactSolution<>(
                                      (Structure<S, S, A>) setup.structure(), budget)));
            });
  }
}
