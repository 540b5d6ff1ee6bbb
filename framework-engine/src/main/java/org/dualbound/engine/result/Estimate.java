package org.dualbound.engine.result;

/**
 * An estimated mean.
 *
 * @param mean the estimate
 * @param stdError its standard error: zero if it is exact, and half the width if it is the middle
 *     of a proven bracket
 * @param exact whether it is known to eight digits, with no sampling
 */
public record Estimate(double mean, double stdError, boolean exact) {
  /** Creates a sampled estimate. */
  public Estimate(double mean, double stdError) {
    this(mean, stdError, false);
  }
}
