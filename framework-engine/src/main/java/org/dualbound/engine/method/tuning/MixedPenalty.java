package org.dualbound.engine.method.tuning;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.dualbound.api.Penalty;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.graph.DerivedPenalty;

/**
 * A weighted sum of penalties. Each has mean zero, so any weights give a valid bound. It takes
 * their charges only: no bonus, and no restriction on actions.
 */
final class MixedPenalty<S, A> implements DerivedPenalty<S, A> {
  private final List<Penalty<S, A>> parts;
  private final double[] weights;

  private final Map<String, Double> byId;

  /** Takes a weight for each part, in the same order. */
  MixedPenalty(List<Penalty<S, A>> parts, Map<String, Double> byId) {
    this(parts, byId.values().stream().mapToDouble(Double::doubleValue).toArray(), byId);
  }

  MixedPenalty(List<Penalty<S, A>> parts, double[] weights) {
    this(parts, weights, Map.of());
  }

  private MixedPenalty(List<Penalty<S, A>> parts, double[] weights, Map<String, Double> byId) {
    this.byId = byId;
    this.parts = List.copyOf(parts);
    this.weights = weights.clone();
  }

  @Override
  public double continuation(S state, A action, Draw draw) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] != 0) {
        sum += weights[i] * parts.get(i).continuation(state, action, draw);
      }
    }
    return sum;
  }

  /** Asks even the parts of weight zero, so that the charge is linear in the weights. */
  @Override
  public OptionalDouble expectedContinuation(S state, A action) {
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      OptionalDouble mean = parts.get(i).expectedContinuation(state, action);
      if (mean.isEmpty()) {
        return mean;
      }
      sum += weights[i] * mean.getAsDouble();
    }
    return OptionalDouble.of(sum);
  }

  @Override
  public int nestedSamples() {
    return parts.stream().mapToInt(Penalty::nestedSamples).max().orElseThrow();
  }

  @Override
  public Map<String, Double> weights() {
    return Collections.unmodifiableMap(byId);
  }
}
