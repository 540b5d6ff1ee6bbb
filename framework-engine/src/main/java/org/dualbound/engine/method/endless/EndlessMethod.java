package org.dualbound.engine.method.endless;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.dualbound.api.Bracket;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.engine.Settings;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.load.Recurrence;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.MethodProvider;
import org.dualbound.engine.method.Role;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.result.Solution;

/**
 * Solves a model with no last period, meeting each state once, and evaluates policies in the same
 * way.
 */
public final class EndlessMethod implements GeneralMethod {
  private static final long serialVersionUID = 1;

  private static final double SOLVING_SHARE = 0.4;
  static final double VALUING_SHARE = 0.2;

  @Override
  public String name() {
    return "endless";
  }

  @Override
  public boolean serves(Class<?> modelType) {
    return Structure.mayRecur(modelType);
  }

  @Override
  public Role role(Structure<?, ?, ?> structure, Settings settings) {
    if (!structure.isEndless()) {
      return Role.never("The model has a last period.");
    }
    if (structure.recurrence().isEmpty()) {
      return new Role(
          Role.When.UNFIT,
          0,
          "With no last period a model that asks for the period cannot be solved; keep the season in its state.");
    }
    return structure
        .whyNotFinite()
        .map(
            why ->
                new Role(
                    Role.When.UNFIT,
                    0,
                    "With no last period the outcomes must be few enough to list, but %s; use discrete distributions, or run it under a discount or over a number of periods."
                        .formatted(why)))
        .orElse(
            new Role(
                Role.When.ALWAYS,
                SOLVING_SHARE + VALUING_SHARE,
                "Value iteration brackets the optimum and each policy, on all states or on those that matter."));
  }

  @Override
  public List<MethodProvider<Policy<?, ?>>> policies() {
    return List.of(
        new MethodProvider<>(
            "optimal",
            "The policy from the solved values, which is optimal if their bracket closes",
            EndlessMethod::optimal));
  }

  @Override
  public List<MethodProvider<Penalty<?, ?>>> penalties() {
    return List.of(
        new MethodProvider<>(
            "ideal", "The bound that the solved values prove", setup -> noted(setup).penalty()));
  }

  @Override
  public <S, V, A> Optional<Solution> solve(RunSetup<S, V, A> setup) {
    Solution solution = solution(setup, 1).solution();
    List<String> notes = new ArrayList<>(solution.notes());
    if (setup.structure().recurrence().orElseThrow().horizon().isAverage()) {
      notes.add(0, Structure.AVERAGES);
    }
    return Optional.of(
        new Solution(solution.optimum(), solution.bracket(), notes, solution.settled()));
  }

  @Override
  public <S, V, A> Optional<Bracket> value(RunSetup<S, V, A> setup, Plugin<Policy<V, A>> policy) {
    return values(setup).value(cast(policy));
  }

  @Override
  public <S, V, A> Optional<Replications> replications(
      RunSetup<S, V, A> setup, Plugin<Policy<V, A>> policy) {
    return values(setup).replications(cast(policy));
  }

  @Override
  public <S, V, A> Optional<Integer> best(
      RunSetup<S, V, A> setup, List<Plugin<Policy<V, A>>> members) {
    return values(setup).best(cast(members));
  }

  private static Policy<?, ?> optimal(RunSetup<?, ?, ?> setup) {
    EndlessSolution<Object, Object> solution = noted(setup);
    if (!solution.solution().settled()) {
      setup.note(
          "The policy 'optimal' is only the solver's best so far: its gap says how good it is.");
    }
    return solution;
  }

  private static EndlessSolution<Object, Object> noted(RunSetup<?, ?, ?> setup) {
    EndlessSolution<Object, Object> solution = solution(setup, SOLVING_SHARE);
    solution.solution().notes().forEach(setup::note);
    return solution;
  }

  private static EndlessSolution<Object, Object> solution(RunSetup<?, ?, ?> setup, double share) {
    Recurrence<Object, Object> model = cast(setup.structure().recurrence().orElseThrow());
    Function<Budget, EndlessSolution<Object, Object>> solver =
        budget -> {
          var unused = setup.structure().steps();
          ToDoubleFunction<Object> declared = state -> model.declaredGain(state).upper();
          return new EndlessSolution<>(
              new EndlessSolver<>(
                      model,
                      null,
                      declared,
                      budget,
                      setup.structure().callWork(),
                      Double.NEGATIVE_INFINITY)
                  .solve(false));
        };
    return cast(
        setup
            .fits()
            .shared(
                EndlessSolution.class,
                training ->
                    setup
                        .loaded()
                        .model()
                        .call("being solved", () -> setup.solveWithin(share, solver))));
  }

  /** A policy may keep to few states even where the model's are too many. */
  private static PolicyValues<Object, Object> values(RunSetup<?, ?, ?> setup) {
    return cast(
        setup
            .fits()
            .shared(
                PolicyValues.class,
                training -> {
                  try {
                    return new PolicyValues<>(cast(setup), solution(setup, SOLVING_SHARE));
                  } catch (LimitException tooLarge) {
                    return new PolicyValues<>(cast(setup), null);
                  }
                }));
  }

  /** All that a setup holds is of its one model, whose types the solvers only pass along. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T cast(Object value) {
    return (T) value;
  }
}
