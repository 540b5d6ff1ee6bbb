package org.dualbound.engine.graph;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.dualbound.api.Penalty;
import org.dualbound.engine.run.paths.Outcomes;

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

  /** Returns about how many calls of Q a {@link #sampledMean} is worth, or zero if it has none. */
  default int ownMeanCost() {
    return 0;
  }

  /**
   * Returns a mean of Q with no bias, which is better than a plain sample's.
   *
   * @param samples makes an unbiased sample of the step's source, of any size
   * @param count the size that a plain mean would take
   */
  default double sampledMean(S state, A action, IntFunction<Outcomes> samples, int count) {
    return samples.apply(count).mean(draw -> continuation(state, action, draw));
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
