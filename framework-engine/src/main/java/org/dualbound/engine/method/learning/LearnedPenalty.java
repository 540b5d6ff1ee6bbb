package org.dualbound.engine.method.learning;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.graph.DerivedPenalty;
import org.dualbound.engine.graph.StepClasses;
import org.dualbound.engine.run.paths.Outcomes;

/**
 * The penalty (6) from a learned value function. A poor fit loosens it, and cannot bias it.
 *
 * @param sharesSums whether the states are continuous
 */
record LearnedPenalty<S, A>(
    ValueFunction<S, A> values, int nestedSamples, long defaultPaths, boolean sharesSums)
    implements DerivedPenalty<S, A> {
  @Override
  public double continuation(S state, A action, Draw draw) {
    return values.readable.sign * values.continuation(state, action, draw);
  }

  @Override
  public OptionalDouble expectedContinuation(S state, A action) {
    double mean = values.exactMean(state, action);
    return Double.isNaN(mean)
        ? OptionalDouble.empty()
        : OptionalDouble.of(values.readable.sign * mean);
  }

  @Override
  public int ownMeanCost() {
    return values.readable.branches;
  }

  @Override
  public double sampledMean(S state, A action, IntFunction<Outcomes> samples, int count) {
    return values.readable.sign * values.mean(state, action, samples, count);
  }

  @Override
  public Optional<StepClasses<S, A>> classes() {
    return Optional.of(values.readable.classes);
  }
}
