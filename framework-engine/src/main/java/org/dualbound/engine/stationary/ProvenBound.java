package org.dualbound.engine.stationary;

import java.util.Optional;
import java.util.OptionalDouble;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.Penalty;
import org.dualbound.api.SolverLimits;

/** A penalty from solved values, which leaves a clairvoyant the same bound on every path. */
abstract class ProvenBound<S, A> implements Penalty<S, A> {
  private final double bound;

  ProvenBound(double bound) {
    this.bound = bound;
  }

  @Override
  public final Optional<InnerSolver> solver(SolverLimits limits) {
    return Optional.of(path -> InnerResult.solved(bound));
  }

  @Override
  public final OptionalDouble exactBound() {
    return OptionalDouble.of(bound);
  }
}
