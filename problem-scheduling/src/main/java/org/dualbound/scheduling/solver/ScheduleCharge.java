package org.dualbound.scheduling.solver;

/**
 * A penalty that can charge a whole schedule at once, so that lists need not be stepped through.
 */
public interface ScheduleCharge {
  /** Returns the sum of the charges, if the jobs start in this order and at these times. */
  double total(int[] order, double[] starts, double[] path);

  /** Returns whether the clairvoyant may start the jobs in this order. */
  default boolean allowsOrder(int[] order) {
    return true;
  }
}
