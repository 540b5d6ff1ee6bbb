package org.dualbound.engine.generic;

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

/** Computes a penalty's charges (6) on one thread's path, and names the penalty if it fails. */
public final class Charger<S, A> {
  private static final String STAGE = "pricing a step";

  private record Step(Object state, Object action) {}

  private final Plugin<Penalty<S, A>> plugin;
  private final Penalty<S, A> penalty;
  private final PathCursor cursor;
  private final int nestedSamples;
  private final Map<Step, Double> sampledMeans = new HashMap<>();
  private long sampledAt;

  public Charger(Plugin<Penalty<S, A>> plugin, PathCursor cursor, Settings settings) {
    this.plugin = plugin;
    this.cursor = cursor;
    penalty = plugin.value();
    nestedSamples = nestedSamples(penalty, settings);
  }

  public static int nestedSamples(Penalty<?, ?> penalty, Settings settings) {
    return settings.nestedSamples().orElseGet(() -> Math.max(1, penalty.nestedSamples()));
  }

  int nestedSamples() {
    return nestedSamples;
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
      double mean = Double.isNaN(exactMean) ? sampledMean(state, action, source) : exactMean;
      return finite(penalty.continuation(state, action, draw) - mean, state, action);
    } catch (RuntimeException thrown) {
      throw plugin.blame(STAGE, thrown);
    }
  }

  /** Returns the mean of Q, which is the same on every path, or NaN if it has to be sampled. */
  double exactMean(S state, A action, int source) {
    try {
      OptionalDouble closedForm = penalty.expectedContinuation(state, action);
      if (closedForm.isPresent()) {
        return finite(closedForm.getAsDouble(), state, action);
      }
      Optional<Outcomes> outcomes = cursor.sources().outcomes(source);
      return outcomes.isPresent() ? mean(outcomes.get(), state, action) : Double.NaN;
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
    return plugin.call(STAGE, () -> penalty.allows(state, action));
  }

  private double sampledMean(S state, A action, int source) {
    if (sampledAt != cursor.visit()) {
      sampledMeans.clear();
      sampledAt = cursor.visit();
    }
    return sampledMeans.computeIfAbsent(
        new Step(state, action),
        step -> mean(cursor.nestedSamples(source, nestedSamples), state, action));
  }

  private double mean(Outcomes outcomes, S state, A action) {
    return finite(outcomes.mean(draw -> penalty.continuation(state, action, draw)), state, action);
  }

  private static double finite(double value, Object state, Object action) {
    return Obligations.finite("Q", value, state, action);
  }
}
