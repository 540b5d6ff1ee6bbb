package org.dualbound.engine.method.endless;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.dualbound.api.Bracket;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Policy;
import org.dualbound.engine.RunException;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.graph.Gains;
import org.dualbound.engine.graph.GreedyPolicy;
import org.dualbound.engine.graph.PolicyCalls;
import org.dualbound.engine.load.Recurrence;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.GeneralMethod.Replications;
import org.dualbound.engine.method.Race;
import org.dualbound.engine.method.RunSetup;
import org.jspecify.annotations.Nullable;

/** Brackets policies' values, by solving each as the model with one action in each state. */
final class PolicyValues<X, A> {
  /** Values that agree to this share are a tie, since value iteration gives little more. */
  private static final double TIE = 1e-8;

  /** What is kept of a solved policy. */
  private record Evaluation(
      Bracket gain, Optional<Replications> excursions, Optional<String> shortfall) {
    static final Evaluation NONE =
        new Evaluation(Bracket.UNKNOWN, Optional.empty(), Optional.empty());

    Evaluation(SolvedStates<?, ?> solved) {
      this(solved.gain(), solved.excursions(), solved.shortfall());
    }
  }

  /** A policy has read the period, so that no one action in each state describes it. */
  private static final class PeriodRead extends InputException {
    private static final long serialVersionUID = 1;

    PeriodRead(Throwable cause) {
      super("It reads the period, so it is simulated.", cause);
    }
  }

  private final RunSetup<At<X>, At<X>, A> setup;
  private final Recurrence<X, A> model;
  private final ToDoubleFunction<X> ceiling;
  private final boolean metEveryState;
  private final IdentityHashMap<Policy<At<X>, A>, Evaluation> evaluations = new IdentityHashMap<>();

  /** Takes the model's solution, or null if it has none. */
  @SuppressWarnings("unchecked") // It is the setup's own model.
  PolicyValues(RunSetup<At<X>, At<X>, A> setup, @Nullable EndlessSolution<X, A> solution) {
    this.setup = setup;
    model = (Recurrence<X, A>) setup.structure().recurrence().orElseThrow();
    ceiling =
        solution == null ? state -> model.declaredGain(state).upper() : solution.solved()::ceiling;
    metEveryState = solution != null && solution.solved().explorer().isClosed();
    if (solution != null) {
      evaluations.put(
          solution,
          new Evaluation(
              solution.solved().gain(), solution.solved().excursions(), Optional.empty()));
    }
  }

  Optional<Bracket> value(Plugin<Policy<At<X>, A>> policy) {
    return Optional.of(evaluation(policy).gain())
        .filter(gain -> !gain.equals(Bracket.UNKNOWN))
        .map(gain -> Gains.signed(model.model().sense(), gain));
  }

  Optional<Replications> replications(Plugin<Policy<At<X>, A>> policy) {
    return evaluation(policy).excursions();
  }

  /** Where the states cannot all be met, solving each member would cost too much. */
  synchronized Optional<Integer> best(List<Plugin<Policy<At<X>, A>>> members) {
    Budget budget = setup.budget(EndlessMethod.VALUING_SHARE);
    Race.Judge judge =
        (member, cutoff) -> {
          Evaluation evaluation = evaluate(members.get(member), cutoff, budget);
          if (evaluation.gain().lower() >= cutoff && evaluation.shortfall().isEmpty()) {
            evaluations.put(members.get(member).value(), evaluation);
          }
          return Double.isFinite(evaluation.gain().width())
              ? evaluation.gain().lower()
              : Double.NaN;
        };
    return metEveryState
        ? Race.winner(members.size(), TIE, budget, setup.clock(), judge)
        : Optional.empty();
  }

  private synchronized Evaluation evaluation(Plugin<Policy<At<X>, A>> policy) {
    Evaluation known =
        evaluations.computeIfAbsent(
            policy.value(),
            unused -> {
              setup.clock().report("Valuing the policy '" + policy.id() + "'", 0);
              return evaluate(
                  policy, Double.NEGATIVE_INFINITY, setup.budget(EndlessMethod.VALUING_SHARE / 2));
            });
    known
        .shortfall()
        .ifPresent(
            why -> setup.note("The value of '%s' is not exact. %s".formatted(policy.id(), why)));
    return known;
  }

  private Evaluation evaluate(Plugin<Policy<At<X>, A>> policy, double cutoff, Budget budget) {
    if (policy.value() instanceof GreedyPolicy && !metEveryState) {
      return Evaluation.NONE; // Each of its decisions costs as much as expanding a state.
    }
    try {
      return new Evaluation(
          new EndlessSolver<>(
                  model,
                  state -> actions(policy, state),
                  ceiling,
                  budget,
                  setup.structure().callWork(),
                  cutoff)
              .solve(metEveryState));
    } catch (PeriodRead read) {
      return new Evaluation(
          Bracket.UNKNOWN, Optional.empty(), Optional.ofNullable(read.getMessage()));
    } catch (LimitException tooLarge) {
      return Evaluation.NONE;
    }
  }

  private List<A> actions(Plugin<Policy<At<X>, A>> policy, X state) {
    PeriodModel<X, A> steps = model.model();
    At<X> first = new At<>(0, state);
    if (steps.isFinal(first)) {
      return List.of();
    }
    A action = steps.forcedAction(first).orElseGet(() -> inAnyPeriod(policy, state));
    return List.of(PolicyCalls.feasible(steps, policy, first, action));
  }

  private A inAnyPeriod(Plugin<Policy<At<X>, A>> policy, X state) {
    try {
      return PolicyCalls.settled(policy, new At<>(At.ANY_PERIOD, state));
    } catch (RunException | InputException failed) {
      // A fault that has nothing to do with the period shows here too.
      var unused = PolicyCalls.settled(policy, new At<>(0, state));
      throw new PeriodRead(failed);
    }
  }
}
