package org.dualbound.engine.stationary;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.dualbound.api.Bracket;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Simulator;
import org.dualbound.api.StationaryModel;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.generic.Overrides;
import org.dualbound.engine.generic.Purity;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.MethodProvider;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.paths.Sources;
import org.dualbound.engine.result.Solution;

/** Solves a stationary model, meeting each state once, and evaluates policies in the same way. */
public final class StationaryMethod implements GeneralMethod {
  private static final long serialVersionUID = 1;

  /** The inherited methods by which a model could make its periods differ. */
  private static final Set<String> STEPS =
      Set.of(
          "actionsAt",
          "rewardAt",
          "nextAt",
          "actions",
          "reward",
          "next",
          "discount",
          "start",
          "source",
          "sources",
          "unlistedActions");

  /** As many periods as the probe of a model's steps takes. */
  private static final int PROBED_PERIODS = 25;

  @Override
  public boolean serves(Class<?> modelType) {
    return StationaryModel.class.isAssignableFrom(modelType);
  }

  /** Over a number of periods, it leaves what it cannot take to the other methods. */
  @Override
  public boolean servesInstance(DecisionProcess<?, ?, ?> process) {
    StationaryModel<?, ?> model = (StationaryModel<?, ?>) process;
    return model.horizon().isEndless()
        || (overriddenStep(model).isEmpty() && Dynamics.outcomes(model).isPresent());
  }

  private static Optional<String> overriddenStep(StationaryModel<?, ?> model) {
    return Arrays.stream(StationaryModel.class.getMethods())
        .filter(method -> STEPS.contains(method.getName()))
        .filter(
            method ->
                !Overrides.declarer(model.getClass(), method.getName(), method.getParameterTypes())
                    .isAssignableFrom(StationaryModel.class))
        .map(Method::getName)
        .sorted()
        .findFirst();
  }

  @Override
  public List<MethodProvider<Policy<?, ?>>> policies() {
    return List.of(
        new MethodProvider<>(
            "optimal",
            "The policy from the solved values, which is optimal if their bracket closes",
            StationaryMethod::optimal));
  }

  @Override
  public List<MethodProvider<Penalty<?, ?>>> penalties() {
    return List.of(
        new MethodProvider<>(
            "ideal", "The bound that the solved values prove", setup -> noted(setup).penalty()));
  }

  @Override
  public Cost leastCost() {
    return Cost.ALWAYS;
  }

  @Override
  public <S, V, A> Optional<Solution> solve(RunSetup<S, V, A> setup) {
    return Optional.of(solution(setup, true).solution());
  }

  @Override
  public <S, V, A> Optional<Bracket> value(RunSetup<S, V, A> setup, Policy<V, A> policy) {
    return ask(setup, solution -> solution.value(cast(policy)));
  }

  @Override
  public <S, V, A> Optional<Policy<V, A>> best(
      RunSetup<S, V, A> setup, List<Policy<V, A>> members) {
    return ask(setup, solution -> cast(solution.best(cast(members))));
  }

  @Override
  public <S, V, A> Optional<Simulator> simulator(
      RunSetup<S, V, A> setup, Policy<V, A> policy, List<Penalty<S, A>> penalties) {
    if (!model(setup).horizon().isEndless()) {
      return Optional.empty();
    }
    StationarySolution<Object, Object> solution = solution(setup, false);
    return nameOf(setup, policy)
        .orElse(setup.loaded().model())
        .call("being evaluated", () -> solution.simulator(cast(policy)));
  }

  /** Asks the solution. Where a model with a last period is too large for one, paths can serve. */
  private static <T> Optional<T> ask(
      RunSetup<?, ?, ?> setup, Function<StationarySolution<Object, Object>, Optional<T>> question) {
    StationarySolution<Object, Object> solution;
    try {
      solution = solution(setup, false);
    } catch (LimitException refusal) {
      if (model(setup).horizon().isEndless()) {
        throw refusal;
      }
      return Optional.empty();
    }
    return question.apply(solution);
  }

  private static Policy<?, ?> optimal(RunSetup<?, ?, ?> setup) {
    StationarySolution<Object, Object> solution = noted(setup);
    if (!solution.solution().bracket().isExact()) {
      setup.note(
          "The policy 'optimal' is only the solver's best so far: its gap says how good it is.");
    }
    return solution.policy();
  }

  private static StationarySolution<Object, Object> noted(RunSetup<?, ?, ?> setup) {
    StationarySolution<Object, Object> solution = solution(setup, false);
    solution.solution().notes().forEach(setup::note);
    return solution;
  }

  private static StationarySolution<Object, Object> solution(
      RunSetup<?, ?, ?> setup, boolean alone) {
    return cast(
        setup
            .fits()
            .shared(
                StationarySolution.class,
                training ->
                    setup
                        .loaded()
                        .model()
                        .call("being solved", () -> fit(setup, alone, training))));
  }

  private static StationarySolution<Object, Object> fit(
      RunSetup<?, ?, ?> setup, boolean alone, RandomGenerator training) {
    StationaryModel<Object, Object> model = model(setup);
    Optional<String> overridden = overriddenStep(model);
    if (overridden.isPresent()) {
      throw new LimitException(
          "The model overrides %s(), but with no last period it is solved from actionsFrom(), rewardFrom(), nextFrom(), noise() and horizon() alone. Say it there, or give it a number of periods."
              .formatted(overridden.get()));
    }
    Dynamics<Object, Object> dynamics = new Dynamics<>(model);
    var start =
        new FirstPeriods<>(
            model, Math.min(PROBED_PERIODS, model.horizon().periods().orElse(PROBED_PERIODS)));
    Purity.probe(start, new Sources(start));
    Allowance allowance = new Allowance(setup);
    return allowance.solve(
        alone,
        effort ->
            model.horizon().isEndless()
                ? new EndlessSolution<>(
                    dynamics,
                    effort,
                    allowance,
                    training,
                    (policy, text) -> note(setup, policy, text))
                : new FiniteSolution<>(dynamics, effort, allowance));
  }

  private static void note(RunSetup<?, ?, ?> setup, Policy<?, ?> policy, String sentence) {
    nameOf(setup, policy)
        .ifPresent(
            name ->
                setup.note("The value of '%s' is not exact. %s".formatted(name.id(), sentence)));
  }

  private static Optional<Plugin<?>> nameOf(RunSetup<?, ?, ?> setup, Policy<?, ?> policy) {
    return setup.policies().stream()
        .filter(chosen -> chosen.value().equals(policy))
        .<Plugin<?>>map(chosen -> chosen)
        .findFirst();
  }

  private static StationaryModel<Object, Object> model(RunSetup<?, ?, ?> setup) {
    return cast(setup.process());
  }

  /** All that a setup holds is of its one model, whose types the solvers only pass along. */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T cast(Object value) {
    return (T) value;
  }
}
