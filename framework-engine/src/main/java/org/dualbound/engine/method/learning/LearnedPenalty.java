package org.dualbound.engine.method.learning;

import java.util.Optional;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.graph.DerivedPenalty;
import org.dualbound.engine.graph.StepClasses;

/** The penalty (6) from a learned value function. A poor fit loosens it, and cannot bias it. */
final class LearnedPenalty<S, A> implements DerivedPenalty<S, A> {
  private final ValueFunction<S, A> values;
  private final Learner.Learned fit;

  LearnedPenalty(ValueFunction<S, A> values, Learner.Learned fit) {
    this.values = values;
    this.fit = fit;
  }

  @Override
  public double continuation(S state, A action, Draw draw) {
    return values.readable.sign * values.continuation(state, action, draw);
  }

  @Override
  public int nestedSamples() {
    return fit.nestedSamples();
  }

  @Override
  public long defaultPaths() {
    return fit.paths();
  }

  @Override
  public Optional<StepClasses<S, A>> classes() {
    return Optional.of(values.readable.classes);
  }

  @Override
  public boolean sharesSums() {
    return fit.table().layouts().stream().anyMatch(layout -> layout.continuous);
  }
}
