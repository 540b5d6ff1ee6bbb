package org.dualbound.engine.generic;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.Penalty;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.Settings;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.paths.Outcomes;
import org.dualbound.engine.paths.PathCursor;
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
  private double[] classCharges = new double[16];
  private @Nullable StepClasses<S, A> classes;
  private long sampledAt;
  private long evaluations;

  @SuppressWarnings("unchecked") // A penalty sorts steps of its own types.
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
    sharesSums = penalty instanceof StepClasses.Owner<?, ?> owner && owner.sharesSums();
    classes =
        penalty instanceof StepClasses.Owner<?, ?> owner
            ? (StepClasses<S, A>) owner.classes()
            : null;
  }

  public static int nestedSamples(Penalty<?, ?> penalty, Settings settings) {
    return settings.nestedSamples().orElseGet(() -> Math.max(1, penalty.nestedSamples()));
  }

  /** Returns how often Q has been called for means that last only one path. */
  long evaluations() {
    return evaluations;
  }

  Plugin<Penalty<S, A>> plugin() {
    return plugin;
  }

  /** Returns the charge for a step on the current path. */
  double charge(S state, A action, int source, Draw draw) {
    return source == DecisionProcess.NO_SOURCE
        ? 0
        : charge(state, action, source, draw, exactMean(state, action, source));
  }

  /** Returns the charge for a step that reveals a source, given its {@link #exactMean}. */
  double charge(S state, A action, int source, Draw draw, double exactMean) {
    try {
      return Double.isNaN(exactMean)
          ? pathCharge(state, action, source, draw)
          : finite(penalty.continuation(state, action, draw) - exactMean, state, action);
    } catch (RuntimeException thrown) {
      throw plugin.blame(STAGE, thrown);
    }
  }

  /** Returns the mean of Q, which is the same on every path, or NaN if each path finds its own. */
  double exactMean(S state, A action, int source) {
    try {
      OptionalDouble closedForm = penalty.expectedContinuation(state, action);
      if (closedForm.isPresent()) {
        return finite(closedForm.getAsDouble(), state, action);
      }
      Optional<Outcomes> outcomes = cursor.sources().outcomes(source);
      return outcomes.isPresent() && !sharesSums ? mean(outcomes.get(), state, action) : Double.NaN;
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
      return finite(penalty.continuation(state, action, draw) - mean, state, action);
    }
    evaluations += classes.probeCount();
    int known = classNumbers.size();
    int number = classNumbers.add(classes.of(state, action, source));
    if (number == known) {
      if (number == classCharges.length) {
        classCharges = Arrays.copyOf(classCharges, 2 * number);
      }
      classCharges[number] =
          finite(
              penalty.continuation(state, action, draw) - pathMean(state, action, source),
              state,
              action);
    }
    return classCharges[number];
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
