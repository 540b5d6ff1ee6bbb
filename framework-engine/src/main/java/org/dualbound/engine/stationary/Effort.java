package org.dualbound.engine.stationary;

import org.dualbound.api.LimitException;
import org.dualbound.engine.Settings;
import org.dualbound.engine.generic.Obligations;
import org.dualbound.engine.method.Workers;

/**
 * What one solve may use, and what it has used. Work is counted in entries swept, so a solve that
 * the clock cut short can be repeated to the digit by giving it that much work.
 */
public final class Effort {
  /** At 12 bytes an entry, this keeps the default limit on states to 1.2 GB of arrays. */
  private static final int ENTRIES_PER_STATE = 100;

  /** For each state of the limit, and for a million at least: about a minute on one core. */
  private static final long WORK_PER_STATE = 50_000;

  /** A tenth of the width at which a bracket is called exact. */
  private static final double TOLERANCE = 1e-9;

  /** Is told of progress, and says whether to go on. */
  public interface Watch {
    boolean proceed(String stage, double share);
  }

  private final Workers workers;
  private final long stateLimit;
  private final double tolerance;
  private final long workLimit;
  private final Watch watch;
  private long spent;
  private long cutAt;
  private String stage = "Solving";
  private double share;

  /**
   * Starts the count.
   *
   * @param cutAt the work after which to stop as if the watch had said so
   */
  public Effort(Settings settings, long cutAt, Watch watch) {
    workers = new Workers(settings.threads());
    stateLimit = settings.stateLimit();
    tolerance = Math.max(TOLERANCE, settings.tolerance().orElse(0));
    workLimit = WORK_PER_STATE * Math.max(stateLimit, 1_000_000);
    this.cutAt = cutAt;
    this.watch = watch;
  }

  Workers workers() {
    return workers;
  }

  /** Returns the share of its value to which a bracket should close. */
  double tolerance() {
    return tolerance;
  }

  long stateLimit() {
    return stateLimit;
  }

  boolean hasRoom(long states, long entries) {
    return states <= stateLimit && entries <= ENTRIES_PER_STATE * stateLimit;
  }

  long spent() {
    return spent;
  }

  long cutAt() {
    return cutAt;
  }

  /** Returns whether the user or the clock ended the solve. */
  boolean wasCut() {
    return spent >= cutAt;
  }

  boolean isSpent() {
    return wasCut() || spent >= workLimit;
  }

  void spend(long work, String stage, double share) {
    this.stage = stage;
    this.share = Math.min(1, share);
    spendMore(work);
  }

  /** Counts work that has no progress of its own to report. */
  void spendMore(long work) {
    spent += Math.max(1, work);
    if (!wasCut() && !watch.proceed(stage, share)) {
      cutAt = spent;
    }
  }

  /** Counts a sweep, after which the bracket has this width as a share of its value. */
  void spendSweep(long entries, double width) {
    double done = Math.log(width) / Math.log(tolerance);
    spend(entries, "Iterating", done > 0 ? done : 0);
  }

  /** Says why a solve that has spent its effort leaves a bracket open. */
  String shortfall() {
    return wasCut()
        ? "The solver was stopped before the bracket closed. Give it more time."
        : "The solver reached its limit on work before the bracket closed: the states mix slowly,"
            + " or fall into several closed classes. Use a discount, or a smaller one, or"
            + " raise the setting 'stateLimit', with which the work grows.";
  }

  /** Returns the refusal of a solve that ran out of room or effort before it had any bracket. */
  LimitException refusal(String what, String remedy) {
    return wasCut()
        ? new LimitException(
            "%s was stopped before it had met every state, so nothing is proven. Give it more time, or %s."
                .formatted(what, remedy))
        : Obligations.tooLarge(
            what, stateLimit, "states (at " + ENTRIES_PER_STATE + " transitions each)", remedy);
  }
}
