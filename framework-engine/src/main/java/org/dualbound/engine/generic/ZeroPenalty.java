package org.dualbound.engine.generic;

import java.util.OptionalDouble;
import org.dualbound.api.Penalty;
import org.dualbound.api.noise.Draw;

/** Charges nothing, which gives the perfect-information bound (4). */
public final class ZeroPenalty<S, A> implements Penalty<S, A> {
  @Override
  public double continuation(S state, A action, Draw draw) {
    return 0;
  }

  @Override
  public OptionalDouble expectedContinuation(S state, A action) {
    return OptionalDouble.of(0);
  }
}
