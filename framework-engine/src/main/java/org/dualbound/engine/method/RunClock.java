package org.dualbound.engine.method;

import org.dualbound.engine.RunException;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;

/**
 * Tells a fit when to stop, and passes on its progress. Any thread may call it, but the listener
 * hears from the run's own thread alone.
 */
public final class RunClock {
  /** The share of a time budget after which fits wrap up. The rest is for the paths. */
  private static final double FITTING_SHARE = 0.5;

  private final long start = System.nanoTime();
  private final double budget;
  private final RunListener listener;
  private final Thread owner = Thread.currentThread();
  private volatile boolean stopped;

  RunClock(Settings settings, RunListener listener) {
    budget = settings.time().map(time -> time.toMillis() / 1e3).orElse(Double.POSITIVE_INFINITY);
    this.listener = listener;
  }

  /** Returns the seconds since the run began. */
  public double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  /** Returns the share of the time budget that is spent; zero if there is no budget. */
  public double spent() {
    return seconds() / budget;
  }

  /** Returns whether the user has stopped the run. */
  public boolean isStopped() {
    if (Thread.currentThread().equals(owner)) {
      stopped = listener.shouldStop() || owner.isInterrupted();
    }
    return stopped;
  }

  /** Returns the share of the time for fitting that is spent; zero if there is no budget. */
  public double spentOnFits() {
    return spent() / FITTING_SHARE;
  }

  /**
   * Reports a fit's progress, and returns whether it may go on. If not, it should wrap up with what
   * it has.
   */
  public boolean proceed(String stage, double share) {
    report(stage, share);
    return spentOnFits() < 1 && !isStopped();
  }

  /** Reports progress. */
  public void report(String stage, double share) {
    if (Thread.currentThread().equals(owner)) {
      listener.preparing(stage, share);
    }
  }

  /** Ends the run if the user has stopped it. */
  public void requireNotStopped() {
    if (isStopped()) {
      throw new RunException("The run was stopped before its first path, so there is no result.");
    }
  }
}
