package org.dualbound.engine.graph;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.Penalty;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.Settings;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.run.paths.Outcomes;
import org.dualbound.engine.run.paths.PathCursor;
import org.dualbound.engine.run.paths.Sources;
import org.jspecify.annotations.Nullable;

/** Computes a penalty's charges (6) on one thread's path, and names the penalty if it fails. */
public final class Charger<S, A> {
  private static final String STAGE = "pricing a step";

  private record Step(Object state, Object action) {}

  private final DecisionProcess<S, ?, A> process;
  private final Plugin<Penalty<S, A>> plugin;
  private final Penalty<S, A> penalty;
  private final PathCursor cursor;
  private final int nestedSamples;
  private final Map<Step, Double> sampledMeans = new HashMap<>();
  private final LongIndex classNumbers = new LongIndex();
  private final boolean sharesSums;
  private final boolean endless;
  private final DerivedPenalty<S, A> derived;
  private double[] classCharges = new double[16];
  private double[] classRoundings = new double[16];
  private @Nullable StepClasses<S, A> classes;

  /** The most that rounding changes a mean of Q, as a share of its terms' sizes. */
  private final double precision;

  private double rounding;
  private long summed;
  private long sampledAt;
  private long evaluations;

  public Charger(
      DecisionProcess<S, ?, A> process,
      Plugin<Penalty<S, A>> plugin,
      PathCursor cursor,
      Settings settings) {
    this.process = process;
    this.plugin = plugin;
    this.cursor = cursor;
    penalty = plugin.value();
    nestedSamples = nestedSamples(penalty, settings);
    derived = DerivedPenalty.of(penalty);
    sharesSums = derived.sharesSums();
    classes = derived.classes().orElse(null);
    endless =
        cursor.sources().isEndless() && !derived.isProven() && !(penalty instanceof ZeroPenalty);
    Sources sources = cursor.sources();
    int terms =
        sources.count() == 0 ? 1 : sources.outcomes(0).map(Outcomes::size).orElse(nestedSamples);
    precision = (terms + 4) * Math.ulp(1.0);
  }

  public static int nestedSamples(Penalty<?, ?> penalty, Settings settings) {
    return settings.nestedSamples().orElseGet(() -> Math.max(1, penalty.nestedSamples()));
  }

  /** Returns how often Q has been called for means that last only one path. */
  long evaluations() {
    return evaluations;
  }

  /** Returns how often Q has been called for any mean. */
  public long allEvaluations() {
    return evaluations + summed;
  }

  /** Returns how far rounding may have moved the last charge, in the mean over its draw. */
  double rounding() {
    return rounding;
  }

  Plugin<Penalty<S, A>> plugin() {
    return plugin;
  }

  /** Returns the charge for a step on the current path. */
  double charge(S state, A action, int source, Draw draw) {
    rounding = 0;
    return source == DecisionProcess.NO_SOURCE
        ? 0
        : charge(state, action, source, draw, exactMean(state, action, source));
  }

  /** Returns the charge for a step that reveals a source, given its {@link #exactMean}. */
  double charge(S state, A action, int source, Draw draw, double exactMean) {
    try {
      return Double.isNaN(exactMean)
          ? pathCharge(state, action, source, draw)
          : less(exactMean, state, action, draw);
    } catch (RuntimeException thrown) {
      throw plugin.blame(STAGE, thrown);
    }
  }

  /** Returns the mean of Q, which is the same on every path, or NaN if each path finds its own. */
  double exactMean(S state, A action, int source) {
    try {
      OptionalDouble closedForm = penalty.expectedContinuation(state, action);
      if (closedForm.isPresent()) {
        summed += derived.ownMeanCost();
        return finite(closedForm.getAsDouble(), state, action);
      }
      Optional<Outcomes> outcomes = cursor.sources().outcomes(source);
      if (outcomes.isEmpty() || sharesSums) {
        return Double.NaN;
      }
      summed += outcomes.get().size();
      return mean(outcomes.get(), state, action);
    } catch (RuntimeException thrown) {
      throw plugin.blame(STAGE, thrown);
    }
  }

  double bonus(S state, A action, Draw draw) {
    try {
      return finite(penalty.bonus(state, action, draw), state, action);
    } catch (RuntimeException thrown) {
      throw plugin.blame(STAGE, thrown);
    }
  }

  boolean allows(S state, A action) {
    try {
      return penalty.allows(state, action);
    } catch (RuntimeException thrown) {
      throw plugin.blame(STAGE, thrown);
    }
  }

  private double pathCharge(S state, A action, int source, Draw draw) {
    if (sampledAt != cursor.visit()) {
      sampledMeans.clear();
      classNumbers.clear();
      sampledAt = cursor.visit();
    }
    if (derived.ownMeanCost() > 0) {
      evaluations += derived.ownMeanCost();
      return less(
          derived.sampledMean(
              state,
              action,
              count ->
                  cursor
                      .sources()
                      .outcomes(source)
                      .orElseGet(() -> cursor.nestedSamples(source, count)),
              nestedSamples),
          state,
          action,
          draw);
    }
    if (classes == null) {
      classes =
          new StepClasses<>(
              process,
              cursor.sources(),
              (from, by, base, other) ->
                  StepClasses.difference(
                      penalty.continuation(from, by, other), penalty.continuation(from, by, base)));
    }
    if (!classes.areShared()) {
      double mean =
          sampledMeans.computeIfAbsent(
              new Step(state, action), step -> pathMean(state, action, source));
      return less(mean, state, action, draw);
    }
    evaluations += classes.probeCount();
    int known = classNumbers.size();
    int number = classNumbers.add(classes.of(state, action, source));
    if (number == known) {
      if (number == classCharges.length) {
        classCharges = Arrays.copyOf(classCharges, 2 * number);
        classRoundings = Arrays.copyOf(classRoundings, 2 * number);
      }
      classCharges[number] = less(pathMean(state, action, source), state, action, draw);
      classRoundings[number] = rounding;
    }
    rounding = classRoundings[number];
    return classCharges[number];
  }

  /** Returns Q at the draw less its mean. */
  private double less(double mean, S state, A action, Draw draw) {
    double drawn = penalty.continuation(state, action, draw);
    if (endless) {
      // Whether the path goes on is a draw too, so what follows the reward counts by its own
      // factor.
      double reward = process.reward(state, action, draw);
      double discount = process.discount(state, action);
      drawn =
          discount == 0
              ? drawn
              : reward
                  + cursor.factor(process.source(state, action), discount)
                      / discount
                      * (drawn - reward);
    }
    rounding = precision * (Math.abs(drawn) + Math.abs(mean));
    return finite(drawn - mean, state, action);
  }

  private double pathMean(S state, A action, int source) {
    Outcomes outcomes =
        cursor
            .sources()
            .outcomes(source)
            .orElseGet(() -> cursor.nestedSamples(source, nestedSamples));
    evaluations += outcomes.size();
    return mean(outcomes, state, action);
  }

  private double mean(Outcomes outcomes, S state, A action) {
    return finite(outcomes.mean(draw -> penalty.continuation(state, action, draw)), state, action);
  }

  private static double finite(double value, Object state, Object action) {
    return Obligations.finite("Q", value, state, action);
  }
}
