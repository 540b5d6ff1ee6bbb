package org.dualbound.engine.graph;

import java.util.OptionalDouble;
import org.dualbound.api.Penalty;
import org.dualbound.api.noise.Draw;

/** Charges nothing, which gives the perfect-information bound (4). */
public final class ZeroPenalty<S, A> implements Penalty<S, A> {
  private static final ZeroPenalty<?, ?> INSTANCE = new ZeroPenalty<>();

  private ZeroPenalty() {}

  /** Returns the one instance, by which a run knows that two bounds are the same. */
  @SuppressWarnings("unchecked") // It looks at no state or action.
  public static <S, A> Penalty<S, A> instance() {
    return (Penalty<S, A>) INSTANCE;
  }

  @Override
  public double continuation(S state, A action, Draw draw) {
    return 0;
  }

  @Override
  public OptionalDouble expectedContinuation(S state, A action) {
    return OptionalDouble.of(0);
  }
}
