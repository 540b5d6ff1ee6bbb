package org.dualbound.engine.method.endless;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dualbound.api.Bracket;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.graph.Explorer;
import org.dualbound.engine.graph.StateIndex;
import org.dualbound.engine.graph.Transitions;
import org.dualbound.engine.graph.Transitions.Change;
import org.dualbound.engine.graph.Transitions.Step;
import org.dualbound.engine.load.Recurrence;
import org.dualbound.engine.method.Solutions;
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

  /** A tenth of the width at which a bracket is called exact. */
  private static final double TOLERANCE = 1e-9;

  /** After this many sweeps, and each time their number doubles, it looks at closed classes. */
  private static final int FIRST_REVIEW = 64;

  /**
   * If this many sweeps have not cut the bracket to that share since half as many, policy iteration
   * takes over.
   */
  private static final int SLOW = 2 * FIRST_REVIEW;

  private static final double SLOW_GAIN = 0.05;

  /** Its brackets can widen for a while: on queueing networks, for up to a dozen corrections. */
  private static final int MOST_IDLE_CORRECTIONS = 25;

  private static final int SWEEPS_BETWEEN = 8;

  /** A sweep counts as no less, so that a tiny model gives up after a few million. */
  private static final long LEAST_WORK = 20_000;

  /**
   * The sweeps that gave 15 digits are repeated up to so often, which spans the range of a double.
   */
  private static final int POLISHING = 20;

  private final Recurrence<X, A> model;
  private final Explorer<X, A> explorer;
  private final Transitions transitions;
  private final ToDoubleFunction<X> outside;
  private final double discount;
  private final int[] choice;
  private final double[] noErrors;
  private double[] values;
  private double[] next;
  private long sweeps;
  private Change change = new Change(0, 0, 0);
  private Bracket gain = Bracket.UNKNOWN;
  private @Nullable String shortfall;

  /**
   * Iterates until the bracket closes or the budget is spent.
   *
   * @param outside a ceiling for states that the start does not lead to
   * @param cutoff it also stops once the gain is proven to be less than this
   */
  ValueIteration(
      Recurrence<X, A> model,
      Explorer<X, A> explorer,
      ToDoubleFunction<X> outside,
      Budget budget,
      double cutoff) {
    this(model, explorer, explorer.transitions(), outside, budget, cutoff);
    if (gain.upper() < cutoff) {
      return;
    }
    if (gain.lower() <= 0 && gain.upper() >= 0) {
      gain =
          new Bracket(earnsNothing() ? 0 : gain.lower(), transitions.mayGain() ? gain.upper() : 0);
    }
    if (shortfall == null && budget.settings().tolerance().isEmpty()) {
      if (!gain.isExact()) {
        refine(budget);
      }
      shortfall = Solutions.rounding(gain, transitions).orElse(null);
    }
  }

  private ValueIteration(
      Recurrence<X, A> model,
      Explorer<X, A> explorer,
      Transitions transitions,
      ToDoubleFunction<X> outside,
      Budget budget,
      double cutoff) {
    this.model = model;
    this.explorer = explorer;
    this.outside = outside;
    this.transitions = transitions;
    discount = model.discount();
    choice = new int[explorer.size()];
    values = new double[explorer.size()];
    next = new double[explorer.size()];
    noErrors = new double[explorer.size()];
    iterate(budget, cutoff);
    if (gain.upper() >= cutoff) {
      // A mean gain may have been summed from terms that are larger than any value.
      double rounding =
          periods()
              * IntStream.range(0, values.length)
                  .mapToDouble(
                      state -> transitions.bestRow(state, values, noErrors, discount).error())
                  .max()
                  .orElseThrow();
      gain = new Bracket(gain.lower() - rounding, gain.upper() + rounding);
    }
  }

  /**
   * A huge value in an unlikely state rounds the whole bracket. Shaping the gains by the values
   * leaves that error in the gains of that state, where it counts only as far as it is likely.
   */
  private void refine(Budget budget) {
    double upper = refined(budget, 1).gain.upper();
    ValueIteration<X, A> below = refined(budget, -1);
    if (below.gain.lower() > gain.lower()) {
      System.arraycopy(below.choice, 0, choice, 0, choice.length);
    }
    gain = new Bracket(Math.max(gain.lower(), below.gain.lower()), Math.min(gain.upper(), upper));
  }

  private ValueIteration<X, A> refined(Budget budget, int direction) {
    ValueIteration<X, A> stage = this;
    double width = Double.POSITIVE_INFINITY;
    while (stage.gain.width() < width / 16
        && !stage.isWithinTolerance(budget)
        && !budget.isSpent()) {
      width = stage.gain.width();
      Transitions shaped = stage.transitions.shaped(stage.polished(budget), discount, direction);
      stage =
          new ValueIteration<>(model, explorer, shaped, outside, budget, Double.NEGATIVE_INFINITY);
    }
    return stage;
  }

  /** Returns the values after further sweeps, by which the likely states' have settled too. */
  private double[] polished(Budget budget) {
    double[] polished = values.clone();
    double[] spare = new double[values.length];
    int[] rows = new int[values.length];
    double before = Double.NaN;
    for (long sweep = 0; sweep < POLISHING * sweeps && !budget.isSpent(); sweep += 2) {
      double first = transitions.bestRow(0, polished, noErrors, discount).worth();
      if (sweep >= sweeps && Math.abs(first - before) <= transitions.rounding() * Math.abs(first)) {
        break;
      }
      before = first;
      var unused = sweep(budget, polished, spare, rows);
      unused = sweep(budget, spare, polished, rows);
      budget.spend(2 * transitions.entries());
    }
    return polished;
  }

  /** Keeping the start's value at zero keeps all values, and so their rounding, small. */
  private Change sweep(Budget budget, double[] from, double[] to, int[] rows) {
    double shift =
        from[0] + STEP * (transitions.bestRow(0, from, noErrors, discount).worth() - from[0]);
    return transitions.sweep(
        budget.workers(), from.length, from, to, rows, new Step(discount, STEP, shift));
  }

  private void iterate(Budget budget, double cutoff) {
    double reviewedWidth = Double.POSITIVE_INFINITY;
    for (sweeps = 1; ; sweeps++) {
      change = sweep(budget, values, next, choice);
      gain = bracket(change.least());
      Convergence.spendSweep(
          budget,
          Math.max(LEAST_WORK, transitions.entries()),
          gain.width() / Math.abs(gain.upper()));
      if (sweeps == SLOW
          && !isClosed(budget)
          && gain.upper() >= cutoff
          && gain.width() > SLOW_GAIN * reviewedWidth) {
        iteratePolicies(budget, cutoff);
      }
      boolean review = sweeps >= FIRST_REVIEW && Long.bitCount(sweeps) == 1;
      if (review || budget.isSpent()) {
        // States that the chosen rows avoid, such as a trap, say nothing of what those rows gain.
        gain = bracket(changes(reachable(0)).getMin());
      }
      if (gain.upper() < cutoff || isClosed(budget)) {
        return;
      }
      if (review && discount == 1 && gain.width() > 0.999 * reviewedWidth) {
        shortfall = splitClasses();
      }
      if (shortfall == null && budget.isSpent()) {
        shortfall = Convergence.shortfall(budget);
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

  /** Corrects the values again and again, and keeps those whose bracket was the narrowest. */
  private void iteratePolicies(Budget budget, double cutoff) {
    double[] best = values.clone();
    double narrowest = gain.width();
    for (int idle = 0;
        idle < MOST_IDLE_CORRECTIONS
            && !isClosed(budget)
            && gain.upper() >= cutoff
            && !budget.isSpent();
        idle++) {
      double[] changes = IntStream.range(0, values.length).mapToDouble(this::change).toArray();
      double[] correction =
          new PolicyCorrection(transitions, choice, discount).solve(changes, budget);
      Arrays.setAll(values, state -> values[state] + correction[state]);
      for (int sweep = 0; sweep < SWEEPS_BETWEEN; sweep += 2) {
        change = sweep(budget, values, next, choice);
        change = sweep(budget, next, values, choice);
      }
      change = sweep(budget, values, next, choice);
      gain = bracket(change.least());
      Convergence.spendSweep(
          budget,
          (SWEEPS_BETWEEN + 4) * transitions.entries(),
          gain.width() / Math.abs(gain.upper()));
      if (gain.width() < narrowest) {
        idle = gain.width() < 0.9 * narrowest ? 0 : idle;
        narrowest = gain.width();
        best = values.clone();
      }
    }
    values = best;
    change = sweep(budget, values, next, choice);
    gain = bracket(change.least());
  }

  private double rounding() {
    return 2 * transitions.rounding() * change.size();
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
  private boolean isClosed(Budget budget) {
    return isWithinTolerance(budget) || gain.width() <= 4 * periods() * rounding();
  }

  private boolean isWithinTolerance(Budget budget) {
    double value = Math.min(Math.abs(gain.lower()), Math.abs(gain.upper()));
    return gain.width() <= Convergence.width(budget, TOLERANCE, value, transitions, periods());
  }

  /**
   * Returns whether the chosen rows' gain is zero with no rounding at all: they never earn, or for
   * the average, they are sure to come to where they never do.
   */
  private boolean earnsNothing() {
    int[] states = reachable(0);
    BitSet earning = leadingTo(states, state -> transitions.size(state, choice[state]) > 0);
    return !earning.get(0)
        || (discount == 1
            && leadingTo(states, state -> !earning.get(state)).cardinality() == states.length);
  }

  /** Returns those of some states from which the chosen rows can lead to a goal. */
  private BitSet leadingTo(int[] states, IntPredicate goal) {
    BitSet found = new BitSet();
    Arrays.stream(states).filter(goal).forEach(found::set);
    for (int known = 0; known < found.cardinality(); ) {
      known = found.cardinality();
      for (int turn = 1 - states.length; turn < states.length; turn++) {
        int state = states[Math.abs(turn)];
        transitions.forEachEntry(
            state,
            choice[state],
            (target, chance) -> found.set(state, found.get(state) || found.get(target)));
      }
    }
    return found;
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
            Digits.brief(model.signed(atMost)),
            explorer.state(poor),
            Digits.brief(model.signed(atLeast)),
            explorer.state(rich));
  }

  private static int leastBy(int[] states, IntToDoubleFunction measure) {
    return Arrays.stream(states)
        .boxed()
        .min(Comparator.comparingDouble(measure::applyAsDouble))
        .orElseThrow();
  }

  @Override
  public Recurrence<X, A> model() {
    return model;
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
    return number == StateIndex.UNKNOWN ? outside.applyAsDouble(state) : ceiling(number);
  }

  @Override
  public Optional<String> shortfall() {
    return Optional.ofNullable(shortfall);
  }
}
