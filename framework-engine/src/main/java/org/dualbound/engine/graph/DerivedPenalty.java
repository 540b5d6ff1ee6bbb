package org.dualbound.engine.graph;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dualbound.api.Penalty;

/** A penalty that the engine derives, with what only the engine needs to know of it. */
public interface DerivedPenalty<S, A> extends Penalty<S, A> {
  /** Returns whether its {@link #exactBound} was proven once for all paths, so none is solved. */
  default boolean isProven() {
    return false;
  }

  /** Returns the most that its bound lies beyond the optimum, if its solver has settled that. */
  default OptionalDouble excess() {
    return OptionalDouble.empty();
  }

  /** Returns how far rounding may move a path's charges, beyond what their own size shows. */
  default double rounding() {
    return 0;
  }

  /** Returns the classes of the model's steps, if it has sorted them already. */
  default Optional<StepClasses<S, A>> classes() {
    return Optional.empty();
  }

  /** Returns whether states seldom recur, so that even a finite sum is better shared than kept. */
  default boolean sharesSums() {
    return false;
  }

  /** Returns the weight of each penalty by its id, if it is a mix. */
  default Map<String, Double> weights() {
    return Map.of();
  }

  /** Returns a penalty as one of these, or else one that has all the defaults. */
  static <S, A> DerivedPenalty<S, A> of(Penalty<S, A> penalty) {
    return penalty instanceof DerivedPenalty<S, A> derived ? derived : penalty::continuation;
  }
}
