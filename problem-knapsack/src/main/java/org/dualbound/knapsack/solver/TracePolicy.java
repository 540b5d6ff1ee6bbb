package org.dualbound.knapsack.solver;

/** A policy that can run without states. In a covering, it uses fallbacks only at the end. */
public interface TracePolicy {
  /** Runs the policy for one thread. */
  @FunctionalInterface
  interface Walker {
    /** Fills an empty trace with the items that the policy tries, fallbacks aside. */
    void walk(double[] path, Trace trace);
  }

  /** Returns a new walker, which takes the same actions as the policy. */
  Walker walker();
}
