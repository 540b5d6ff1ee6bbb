package org.dualbound.engine.stationary;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dualbound.api.Bracket;
import org.dualbound.engine.stationary.Transitions.Change;
import org.dualbound.engine.stationary.Transitions.Step;
import org.dualbound.engine.text.Digits;
import org.jspecify.annotations.Nullable;

/**
 * Relative value iteration on a model whose states have all been met.
 *
 * <p>Take any values v, and let d be what a sweep would add to each. A policy's gain in a period is
 * at most d plus the fall in v that it expects, with equality for the best rows, and those falls
 * telescope. So the best long-run average lies between the least and the greatest d (Odoni), and
 * the best discounted gain between v plus each of them divided by 1 - discount (MacQueen). The
 * proof does not depend on how v was found, so every sweep gives a bracket.
 */
final class ValueIteration<X, A> implements SolvedStates<X, A> {
  /**
   * The share of each change that is taken. Any share below 1 lets a periodic chain settle; a half
   * is best for those and takes twice the sweeps on others, and this lies between.
   */
  private static final double STEP = 0.8;

  /** After this many sweeps, and each time their number doubles, it looks at closed classes. */
  private static final int FIRST_REVIEW = 64;

  /** A sweep counts as no less, so that a tiny model gives up after a few million. */
  private static final long LEAST_WORK = 20_000;

  private final Dynamics<X, A> dynamics;
  private final Explorer<X, A> explorer;
  private final Transitions transitions;
  private final ToDoubleFunction<X> outside;
  private final double discount;
  private final int[] choice;
  private double[] values;
  private Change change = new Change(0, 0, 0);
  private Bracket gain = Bracket.UNKNOWN;
  private @Nullable String shortfall;

  /**
   * Iterates until the bracket closes or the effort is spent.
   *
   * @param outside a ceiling for states that the start does not lead to
   * @param cutoff it also stops once the gain is proven to be less than this
   */
  ValueIteration(
      Explorer<X, A> explorer, ToDoubleFunction<X> outside, Effort effort, double cutoff) {
    dynamics = explorer.dynamics();
    this.explorer = explorer;
    this.outside = outside;
    transitions = explorer.transitions();
    discount = dynamics.discount();
    choice = new int[explorer.size()];
    values = new double[explorer.size()];
    double[] next = new double[explorer.size()];
    double reviewedWidth = Double.POSITIVE_INFINITY;
    for (long sweeps = 1; ; sweeps++) {
      // Keeping the start's value at zero keeps all values, and so their rounding, small.
      double first =
          transitions.worth(0, transitions.bestRow(0, values, discount), values, discount);
      double shift = values[0] + STEP * (first - values[0]);
      change =
          transitions.sweep(
              effort.workers(),
              values.length,
              values,
              next,
              choice,
              new Step(discount, STEP, shift));
      gain = bracket(change.least());
      effort.spendSweep(
          Math.max(LEAST_WORK, transitions.entries()), gain.width() / Math.abs(gain.upper()));
      boolean review = sweeps >= FIRST_REVIEW && Long.bitCount(sweeps) == 1;
      if (review || effort.isSpent()) {
        // States that the chosen rows avoid, such as a trap, say nothing of what those rows gain.
        gain = bracket(changes(reachable(0)).getMin());
      }
      if (gain.upper() < cutoff || isClosed(effort.tolerance())) {
        return;
      }
      if (review && discount == 1 && gain.width() > 0.999 * reviewedWidth) {
        shortfall = splitClasses();
      }
      if (shortfall == null && effort.isSpent()) {
        shortfall = effort.shortfall();
      }
      if (shortfall != null) {
        return;
      }
      reviewedWidth = review ? gain.width() : reviewedWidth;
      double[] old = values;
      values = next;
      next = old;
    }
  }

  private double rounding() {
    return dynamics.rounding() * change.size();
  }

  /** Returns the periods that a steady gain is counted for. */
  private double periods() {
    return discount == 1 ? 1 : 1 / (1 - discount);
  }

  private double ceiling(int state) {
    return (discount == 1 ? 0 : values[state]) + periods() * (change.most() + rounding());
  }

  private Bracket bracket(double leastChange) {
    double upper = ceiling(0);
    double width = periods() * (change.most() - leastChange + 2 * rounding());
    if (!Double.isFinite(upper - width)) {
      throw new IllegalStateException("The rewards add up to infinity. Use a larger unit.");
    }
    return new Bracket(upper - width, upper);
  }

  /** Returns whether the bracket is within the tolerance, or as narrow as rounding lets it be. */
  private boolean isClosed(double tolerance) {
    if (gain.width() <= tolerance * Math.min(Math.abs(gain.lower()), Math.abs(gain.upper()))) {
      return true;
    }
    if (gain.width() > 4 * periods() * rounding()) {
      return false;
    }
    double largest =
        Arrays.stream(reachable(0))
            .mapToDouble(state -> Math.abs(transitions.gain(state, choice[state])))
            .max()
            .orElseThrow();
    if (gain.lower() <= 0 && gain.upper() >= 0 && gain.width() <= 1e-10 * periods() * largest) {
      // No bracket around zero is narrow as a share of its value.
      gain = Bracket.exactly(0);
    } else if (!gain.isExact()) {
      shortfall =
          "Rounding keeps the bracket open, because some states' values are far larger than the"
              + " start's. Leave out forbidden actions, in place of giving them a huge cost.";
    }
    return true;
  }

  private int[] reachable(int from) {
    return transitions.reachable(from, this::choice);
  }

  private double change(int state) {
    return transitions.worth(state, choice[state], values, discount) - values[state];
  }

  private DoubleSummaryStatistics changes(int[] states) {
    return Arrays.stream(states).mapToDouble(this::change).summaryStatistics();
  }

  /** Names two states from which the chosen rows are proven to have different averages, if any. */
  private @Nullable String splitClasses() {
    int poor = leastBy(reachable(0), this::change);
    int rich = leastBy(IntStream.range(0, values.length).toArray(), state -> -change(state));
    double atMost = changes(reachable(poor)).getMax();
    double atLeast = changes(reachable(rich)).getMin();
    if (atLeast - atMost < 0.99 * gain.width()) {
      return null;
    }
    return "The long-run average is not one number: the states fall into several closed classes, and it is about %s from the state %s but %s from %s. Use a discount or a number of periods."
        .formatted(
            Digits.brief(dynamics.signed(atMost)),
            explorer.state(poor),
            Digits.brief(dynamics.signed(atLeast)),
            explorer.state(rich));
  }

  private static int leastBy(int[] states, IntToDoubleFunction measure) {
    return Arrays.stream(states)
        .boxed()
        .min(Comparator.comparingDouble(measure::applyAsDouble))
        .orElseThrow();
  }

  @Override
  public Explorer<X, A> explorer() {
    return explorer;
  }

  @Override
  public Bracket gain() {
    return gain;
  }

  @Override
  public int choice(int state) {
    return choice[state];
  }

  @Override
  public double ceiling(X state) {
    int number = explorer.find(state);
    return number == Explorer.UNKNOWN ? outside.applyAsDouble(state) : ceiling(number);
  }

  @Override
  public Optional<String> shortfall() {
    return Optional.ofNullable(shortfall);
  }
}
