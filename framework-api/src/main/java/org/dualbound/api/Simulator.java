package org.dualbound.api;

/**
 * Fast code that runs one policy on a path. It must give what stepping through the model gives,
 * which {@code dualbound check} tests. One thread uses a simulator, so it may reuse its arrays.
 */
@FunctionalInterface
public interface Simulator {
  /**
   * Runs the policy.
   *
   * @param path the draws, which it must neither change nor keep
   * @param charges zeros on entry; receives the discounted sum of each penalty's charges
   * @param bonuses zeros on entry; receives the discounted sum of each {@link Penalty#bonus}, or
   *     NaN if the policy took an action that the penalty does not {@linkplain Penalty#allows
   *     allow}
   * @return the discounted sum of rewards
   */
  double run(double[] path, double[] charges, double[] bonuses);
}
