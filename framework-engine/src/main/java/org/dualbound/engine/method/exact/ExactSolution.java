package org.dualbound.engine.method.exact;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.dualbound.api.Bracket;
import org.dualbound.api.Explanation;
import org.dualbound.api.LimitException;
import org.dualbound.api.Model;
import org.dualbound.api.Penalty;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Policy;
import org.dualbound.api.ValuedPolicy;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.graph.DerivedPenalty;
import org.dualbound.engine.graph.Dynamics;
import org.dualbound.engine.graph.Explorer;
import org.dualbound.engine.graph.Gains;
import org.dualbound.engine.graph.GreedyPolicy;
import org.dualbound.engine.graph.PolicyCalls;
import org.dualbound.engine.graph.StateIndex;
import org.dualbound.engine.load.Recurrence;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.Solutions;
import org.dualbound.engine.result.Solution;

/** A solved model, with all that a run takes from it. Figures are the model's own, and no gains. */
final class ExactSolution<S, A> {

  private final Structure<S, S, A> structure;
  private final Model<S, A> model;
  private final int sign;
  private final boolean recurs;
  private final BackwardInduction<Object, A> solved;
  private final Policy<S, A> optimal = new Optimal();
  private final IdentityHashMap<Policy<S, A>, Optional<Bracket>> values = new IdentityHashMap<>();

  /** Solves the model, or throws {@link LimitException}. */
  @SuppressWarnings("unchecked") // The solver only passes states along.
  ExactSolution(Structure<S, S, A> structure, Budget budget) {
    this.structure = structure;
    model = structure.observable().orElseThrow();
    sign = model.sense().sign();
    recurs = structure.recurrence().isPresent();
    Dynamics<?, A> dynamics =
        recurs
            ? structure.recurrence().orElseThrow()
            : Dynamics.of(model, structure.sources(), structure.branching());
    solved =
        new BackwardInduction<>(
            new Explorer<>((Dynamics<Object, A>) dynamics, null, budget, structure.callWork()),
            structure.recurrence().map(Recurrence::horizon),
            budget);
    values.put(optimal, Optional.of(optimum()));
  }

  private Bracket optimum() {
    return Gains.signed(model.sense(), solved.gain());
  }

  Solution solution() {
    return Solutions.of(
        model.sense(),
        optimum(),
        solved.table,
        firstAction(),
        Solutions.rounding(optimum(), solved.table));
  }

  private Optional<A> firstAction() {
    return model.actions(model.start()).stream().skip(solved.firstRow()).findFirst();
  }

  private int period(S state) {
    return recurs ? ((At<?>) state).period() : 0;
  }

  private int find(S state) {
    return solved.find(period(state), recurs ? ((At<?>) state).state() : state);
  }

  @SuppressWarnings("unchecked") // These are the states that the model was explored in.
  private S state(int period, int number) {
    Object state = solved.explorer.state(number);
    return (S) (recurs ? new At<>(period, state) : state);
  }

  private void requireValues() {
    if (!solved.hasValues()) {
      throw new LimitException(
          "The states are too many to keep a value for each in each period; raise the setting 'stateLimit', or use fewer periods.");
    }
  }

  Policy<S, A> policy() {
    requireValues();
    return optimal;
  }

  Penalty<S, A> penalty() {
    requireValues();
    return new Ideal();
  }

  /** Returns limits on a policy's value, unless that takes more than the budget. */
  Optional<Bracket> value(Plugin<Policy<S, A>> policy, Budget budget) {
    return values.computeIfAbsent(
        policy.value(),
        unused ->
            gain(policy, Double.NEGATIVE_INFINITY, budget)
                .map(gain -> Gains.signed(model.sense(), gain)));
  }

  /** Brackets a policy's gain, or shows that it is below the cutoff. */
  Optional<Bracket> gain(Plugin<Policy<S, A>> policy, double cutoff, Budget budget) {
    try {
      return (solved.hasValues()
              ? solved.follow(rule(policy, budget), cutoff, budget)
              : Optional.<Bracket>empty())
          .or(() -> Optional.of(alone(policy, budget)));
    } catch (LimitException tooLarge) {
      return Optional.empty();
    }
  }

  /** A policy mostly repeats its action in a state, which spares listing the actions again. */
  private BackwardInduction.Rule rule(Plugin<Policy<S, A>> policy, Budget budget) {
    Object[] lastAction = new Object[solved.explorer.size()];
    int[] lastRow = new int[lastAction.length];
    return (period, number) -> {
      S state = state(period, number);
      if (lastAction[number] == null && model.isFinal(state)) {
        return 0;
      }
      long before = GreedyPolicy.evaluations(policy.value());
      A action = ask(policy, state);
      if (action == null || !action.equals(lastAction[number])) {
        lastAction[number] = PolicyCalls.feasible(model, policy, state, action);
        lastRow[number] = model.actions(state).indexOf(action);
      }
      budget.spend((1 + GreedyPolicy.evaluations(policy.value()) - before) * structure.callWork());
      if (budget.isSpent()) {
        throw budget.refusal("The policy's value", "sample it");
      }
      return lastRow[number];
    };
  }

  private A ask(Plugin<Policy<S, A>> policy, S state) {
    return model.forcedAction(state).orElseGet(() -> PolicyCalls.settled(policy, state));
  }

  /** Solves a policy that takes actions which are not listed, as a model with one in each state. */
  private Bracket alone(Plugin<Policy<S, A>> policy, Budget budget) {
    Function<S, List<A>> own =
        state ->
            model.isFinal(state)
                ? List.of()
                : List.of(PolicyCalls.feasible(model, policy, state, ask(policy, state)));
    var explorer =
        new Explorer<>(
            Dynamics.of(model, structure.sources(), structure.branching()),
            own,
            budget,
            structure.callWork());
    return new BackwardInduction<>(explorer, Optional.empty(), budget).gain();
  }

  private final class Optimal implements ValuedPolicy<S, A> {
    private int solvedAs(S state) {
      int number = find(state);
      if (number == StateIndex.UNKNOWN) {
        throw new LimitException(
            "The exact solution does not cover the state %s, which the instance cannot reach from its start. Keep to states and scenarios that it can, or start it there."
                .formatted(state));
      }
      return number;
    }

    @Override
    public A decide(S state) {
      return model.actions(state).get(solved.bestRow(period(state), solvedAs(state)));
    }

    @Override
    public OptionalDouble value(S state, A action) {
      int row = model.actions(state).indexOf(action);
      return row < 0
          ? OptionalDouble.empty()
          : OptionalDouble.of(sign * solved.worth(period(state), solvedAs(state), row));
    }

    @Override
    public Optional<Explanation> explain() {
      return Optional.of(
          new Explanation(
              "Follows the exact solution. First: " + solution().optimum().firstAction() + "."));
    }
  }

  /** Its inner problem equals the optimum on every path. */
  private final class Ideal implements DerivedPenalty<S, A> {
    @Override
    public double continuation(S state, A action, Draw draw) {
      S next = model.next(state, action, draw);
      int number = find(next);
      double later = number == StateIndex.UNKNOWN ? 0 : sign * solved.value(period(next), number);
      return model.reward(state, action, draw) + model.discount(state, action) * later;
    }

    @Override
    public OptionalDouble expectedContinuation(S state, A action) {
      int row = row(state, action);
      return row < 0
          ? OptionalDouble.empty()
          : OptionalDouble.of(sign * solved.worth(period(state), find(state), row));
    }

    @Override
    public boolean allows(S state, A action) {
      return row(state, action) >= 0;
    }

    private int row(S state, A action) {
      return find(state) == StateIndex.UNKNOWN ? -1 : model.actions(state).indexOf(action);
    }

    @Override
    public OptionalDouble exactBound() {
      return OptionalDouble.of(optimum().best(model.sense()));
    }

    @Override
    public boolean isProven() {
      return true;
    }

    @Override
    public OptionalDouble excess() {
      return solved.table.settles(optimum())
          ? OptionalDouble.of(optimum().width())
          : OptionalDouble.empty();
    }

    @Override
    public double rounding() {
      return optimum().width();
    }
  }
}
