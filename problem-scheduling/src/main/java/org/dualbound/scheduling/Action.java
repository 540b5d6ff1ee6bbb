package org.dualbound.scheduling;

/** What to do with a free machine. */
public sealed interface Action {
  /**
   * Starts a waiting job now. This reveals the job's time to penalties, but not to policies.
   *
   * @param job the job's index in {@link Scheduling#jobs}
   */
  record Start(int job) implements Action {}

  /**
   * Leaves the free machines idle until a given time or until a job ends or is released, whichever
   * comes first. Some job must be running or still to be released.
   *
   * @param until a time later than now, which may be infinite
   */
  record Wait(double until) implements Action {}
}
