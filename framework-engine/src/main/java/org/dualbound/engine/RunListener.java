package org.dualbound.engine;

import java.util.List;

/**
 * Follows a run. All calls come from the thread that started the run, in the order of the paths.
 */
public interface RunListener {
  /**
   * Tells how far a fit or a pilot run has come, before the reported paths.
   *
   * @param stage what is being done, in a few words
   * @param share how much of that is done, from 0 to 1
   */
  default void preparing(String stage, double share) {}

  /** Returns whether to run paths even if every figure is proven without them. */
  default boolean wantsPaths() {
    return false;
  }

  /**
   * Announces the reported paths, after any fitting and pilot run. They start anew, with another
   * such call, if a step model turns out to draw in a way that its trial had not shown.
   *
   * @param paths how many there will be
   * @param columns the names of each path's values: {@code weight}, {@code policy:ID}, {@code
   *     penalized:POLICY:PENALTY}, {@code bound:ID}, {@code best:ID}, {@code solved:ID} and {@code
   *     guarantee:ID}
   */
  default void started(long paths, List<String> columns) {}

  /**
   * Delivers one path.
   *
   * @param path its number, from 1
   * @param values one for each column; the array is reused
   */
  default void finished(long path, double[] values) {}

  /**
   * Returns whether to stop now and report the finished paths as a partial result. Before the first
   * of them, the result has the policies' values from a brief simulation. It is polled several
   * times a second.
   */
  default boolean shouldStop() {
    return false;
  }
}
