package org.dualbound.engine.stationary;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dualbound.api.Bracket;
import org.dualbound.api.Explanation;
import org.dualbound.api.LimitException;
import org.dualbound.api.Optimum;
import org.dualbound.api.Penalty;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Policy;
import org.dualbound.api.StationaryModel;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.generic.Obligations;
import org.dualbound.engine.result.Solution;
import org.dualbound.engine.stationary.Transitions.Step;

/**
 * Solves a stationary model over a number of periods by recursion (2). Each state is explored once.
 * They are numbered by distance from the start, so those that a period can hold come first.
 */
final class FiniteSolution<X, A> implements StationarySolution<X, A> {
  /** At 8 bytes a value, this keeps the default limit on states to 400 MB of values. */
  private static final int VALUES_PER_STATE = 50;

  private static final String WHAT = "An exact solution";
  private static final String REMEDY = "use fewer periods, or a discount with no last period";

  private final Dynamics<X, A> dynamics;
  private final StationaryModel<X, A> model;
  private final Allowance allowance;
  private final long stateLimit;
  private final int periods;
  private final Explorer<X, A> explorer;
  private final Transitions transitions;

  /** For each period, the best gain of its states; empty if they are too many to keep. */
  private final double[][] values;

  private final double gain;
  private final int firstRow;
  private final Policy<At<X>, A> optimal = new Optimal();
  private final IdentityHashMap<Policy<At<X>, A>, Double> gains = new IdentityHashMap<>();

  FiniteSolution(Dynamics<X, A> dynamics, Effort effort, Allowance allowance) {
    this.dynamics = dynamics;
    this.allowance = allowance;
    model = dynamics.model();
    stateLimit = effort.stateLimit();
    periods = model.horizon().periods().orElseThrow();
    explorer = new Explorer<>(dynamics, effort);
    transitions = explorer.transitions();
    List<Integer> counts = explore(effort);
    boolean keep = counts.stream().mapToLong(count -> count).sum() <= VALUES_PER_STATE * stateLimit;
    values = new double[keep ? periods + 1 : 0][];
    int[] choice = new int[explorer.size()];
    double[] later = new double[explorer.size()];
    for (int period = periods - 1; period >= 0; period--) {
      if (effort.isSpent()) {
        throw effort.refusal(WHAT, REMEDY);
      }
      double[] now = new double[counts.get(period)];
      transitions.sweep(
          effort.workers(), now.length, later, now, choice, new Step(dynamics.discount()));
      long work = transitions.entries() * now.length / transitions.expanded();
      effort.spend(work, "Solving backward", 1 - (double) period / periods);
      if (keep) {
        values[period + 1] = later;
        values[period] = now;
      }
      later = now;
    }
    gain = later[0];
    firstRow = choice[0];
    gains.put(optimal, gain);
  }

  /** Returns how many states each period can hold. */
  private List<Integer> explore(Effort effort) {
    List<Integer> counts = new ArrayList<>();
    while (counts.size() < periods) {
      int count = explorer.size();
      counts.add(count);
      while (transitions.expanded() < count) {
        if (!explorer.canGrow()) {
          throw effort.refusal(WHAT, REMEDY);
        }
        explorer.expandInOrder(count);
      }
    }
    return counts;
  }

  @Override
  public Solution solution() {
    return new Solution(new Optimum(dynamics.signed(gain), firstAction(), transitions.expanded()));
  }

  private String firstAction() {
    List<A> actions = dynamics.actions(model.initial());
    return actions.isEmpty() ? "nothing" : String.valueOf(actions.get(firstRow));
  }

  @Override
  public Policy<At<X>, A> policy() {
    requireValues();
    return optimal;
  }

  @Override
  public Penalty<At<X>, A> penalty() {
    requireValues();
    return new ProvenBound<>(dynamics.signed(gain)) {
      @Override
      public double continuation(At<X> at, A action, Draw draw) {
        At<X> next = model.next(at, action, draw);
        double later = next.period() == periods ? 0 : values[next.period()][number(next)];
        return model.reward(at, action, draw) + dynamics.discount() * dynamics.signed(later);
      }

      @Override
      public OptionalDouble expectedContinuation(At<X> at, A action) {
        int row = dynamics.actions(at.state()).indexOf(action);
        return row < 0
            ? OptionalDouble.empty()
            : OptionalDouble.of(dynamics.signed(worth(at.period(), number(at), row)));
      }
    };
  }

  private void requireValues() {
    if (values.length == 0) {
      throw Obligations.tooLarge(
          "A table of every period's values",
          stateLimit,
          "states (at " + VALUES_PER_STATE + " periods each)",
          REMEDY);
    }
  }

  private int number(At<X> at) {
    int number = explorer.find(at.state());
    if (number == Explorer.UNKNOWN || number >= values[at.period()].length) {
      throw new LimitException(
          "The exact solution does not cover the state %s, which the instance's distributions cannot reach. Use scenarios that they can."
              .formatted(at));
    }
    return number;
  }

  private double worth(int period, int state, int row) {
    return transitions.worth(state, row, values[period + 1], dynamics.discount());
  }

  @Override
  public synchronized Optional<Bracket> value(Policy<At<X>, A> policy) {
    return Optional.of(gains.computeIfAbsent(policy, each -> gain(each, Double.NEGATIVE_INFINITY)))
        .filter(Double::isFinite)
        .map(known -> Bracket.exactly(dynamics.signed(known)));
  }

  @Override
  public Optional<Policy<At<X>, A>> best(List<Policy<At<X>, A>> members) {
    boolean[] known = {true};
    Policy<At<X>, A> winner =
        Race.winner(
            members,
            (member, cutoff) -> {
              allowance.requireTimeToChoose();
              double reached = gain(member, cutoff);
              known[0] &= !Double.isNaN(reached);
              return reached;
            });
    return known[0] ? Optional.of(winner) : Optional.empty();
  }

  /**
   * Follows a policy's distribution forward, and takes what each action loses off the optimum until
   * that falls below the cutoff. Returns NaN if the solved values do not cover the policy.
   */
  private double gain(Policy<At<X>, A> policy, double cutoff) {
    if (values.length == 0) {
      return Double.NaN;
    }
    Effort effort = allowance.forPolicy();
    // A policy mostly repeats its action in a state, which spares listing the actions again.
    Object[] lastAction = new Object[explorer.size()];
    int[] lastRow = new int[explorer.size()];
    double[] masses = {1};
    double reached = gain;
    for (int period = 0; period < periods && reached >= cutoff; period++) {
      double[] next = new double[values[period + 1].length];
      for (int state = 0; state < masses.length; state++) {
        if (masses[state] == 0) {
          continue;
        }
        At<X> at = new At<>(period, explorer.state(state));
        if (lastAction[state] == null && model.isFinal(at)) {
          continue;
        }
        A action = model.forcedAction(at).orElseGet(() -> policy.decide(at));
        if (action == null || !action.equals(lastAction[state])) {
          lastAction[state] = dynamics.decide(policy, at);
          lastRow[state] = dynamics.actions(at.state()).indexOf(action);
        }
        if (lastRow[state] < 0) {
          return Double.NaN;
        }
        reached -= masses[state] * (values[period][state] - worth(period, state, lastRow[state]));
        transitions.spread(state, lastRow[state], dynamics.discount() * masses[state], next);
      }
      effort.spendMore(masses.length);
      masses = next;
    }
    return reached;
  }

  private final class Optimal implements Policy<At<X>, A> {
    @Override
    public A decide(At<X> at) {
      return dynamics
          .actions(at.state())
          .get(transitions.bestRow(number(at), values[at.period() + 1], dynamics.discount()));
    }

    @Override
    public Optional<Explanation> explain() {
      return Optional.of(
          new Explanation("Follows the exact solution. First: " + firstAction() + "."));
    }
  }
}
