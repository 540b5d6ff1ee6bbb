package org.dualbound.engine.result;

/**
 * A limit on what a policy loses against the optimum, for gains and costs alike. The loss may be
 * smaller: the gap includes the bound's own distance from the optimum.
 *
 * @param policy the policy's id
 * @param bound the penalty's id; empty, with an infinite gap, if the run has no bound
 * @param mean the mean pathwise gap, never below zero
 * @param stdError its standard error
 * @param upper a one-sided confidence limit, which holds for all the gaps of a run at once
 * @param relative the mean over the size of the policy's value; infinite if only that is zero
 * @param relativeUpper the limit over the size of the policy's value; infinite if only that is zero
 * @param exact whether the mean is known with no sampling
 */
public record Gap(
    String policy,
    String bound,
    double mean,
    double stdError,
    double upper,
    double relative,
    double relativeUpper,
    boolean exact) {
  /** Creates a sampled gap. */
  public Gap(
      String policy,
      String bound,
      double mean,
      double stdError,
      double upper,
      double relative,
      double relativeUpper) {
    this(policy, bound, mean, stdError, upper, relative, relativeUpper, false);
  }
}
