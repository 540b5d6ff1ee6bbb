package org.dualbound.engine.graph;

import java.util.function.IntFunction;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.run.paths.Outcomes;

/** Finds a step's own outcomes, where the law that matters depends on the state and the action. */
public interface Branching<S, A> {
  /**
   * Returns whether every step that was tried has few enough outcomes to list, and the lists are
   * proven.
   */
  boolean isFinite();

  /** Gives every outcome with its chance and reward, or gives some and returns false. */
  boolean list(S state, A action, Dynamics.Branches<S> into);

  /**
   * Gives weighted outcomes whose mean has no bias.
   *
   * @param samples makes an unbiased sample of the step's source, of any size
   * @param count the size that a plain mean would take
   */
  void sample(
      S state, A action, IntFunction<Outcomes> samples, int count, Dynamics.Branches<S> into);

  /**
   * Returns the draw that stands for this one in a step's list. A Q whose mean is taken from the
   * list must see it instead.
   */
  default Draw representative(S state, A action, Draw draw) {
    return draw;
  }
}
