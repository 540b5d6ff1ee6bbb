package org.dualbound.engine.budget;

import java.time.Duration;
import java.util.Locale;
import org.dualbound.api.LimitException;
import org.dualbound.engine.Settings;

/**
 * One task's part of a run's work, and how much of it is spent. All work is counted in one unit,
 * the <em>operation</em>: a step of a loop over arrays, about a nanosecond. Counts do not depend on
 * the machine, so a task that the clock cut short can be repeated to the digit from its count.
 */
public final class Budget {
  /** The work of a whole default run, which takes two cores about a minute. */
  public static final double RUN = 1e11;

  /** What a call of a model with a small state costs, as measured on the gallery's. */
  public static final int CALL = 50;

  private static final Settings DEFAULTS = Settings.builder().build();

  /** At 12 bytes each, this keeps the default limit on states to 2.4 GB of arrays. */
  private static final int TRANSITIONS_PER_STATE = 200;

  /** About what a state's object and its places in arrays take. */
  private static final int BYTES_PER_STATE = 250;

  private static final double HEAP = 0.75 * Runtime.getRuntime().maxMemory();

  /** Is told of progress, and says whether to go on. */
  public interface Watch {
    boolean proceed(String stage, double share);
  }

  private final Settings settings;
  private final Workers workers;
  private final double limit;
  private final Watch watch;
  private long spent;
  private long cutAt;
  private boolean outOfMemory;
  private String stage = "Solving";
  private double share;

  /**
   * Starts the count.
   *
   * @param cutAt the work after which to stop as if the watch had said so
   */
  public Budget(Settings settings, double limit, long cutAt, Watch watch) {
    this.settings = settings;
    this.limit = limit;
    this.cutAt = cutAt;
    this.watch = watch;
    workers = new Workers(settings.threads());
  }

  /** Returns the work of a whole run, which grows with a longer time or more states. */
  public static double total(Settings settings) {
    double time = settings.time().map(Duration::toMillis).orElse(0L);
    double states = (double) settings.stateLimit() / DEFAULTS.stateLimit();
    return RUN * Math.max(1, Math.max(states, time / RunClock.DEFAULT_LIMIT.toMillis()));
  }

  /** Returns whether the settings ask for work of their own, which no default limit may cut. */
  public static boolean isLifted(Settings settings) {
    return choosePaths(settings)
        || settings.time().isPresent()
        || settings.effort().isPresent()
        || settings.nestedSamples().isPresent()
        || settings.tolerance().isPresent()
        || settings.spark().isPresent()
        || settings.stateLimit() > DEFAULTS.stateLimit();
  }

  /** Returns whether the settings say which paths to run, or how many. */
  public static boolean choosePaths(Settings settings) {
    return settings.paths().isPresent()
        || settings.precision().isPresent()
        || settings.enumerate()
        || !settings.scenarios().isEmpty();
  }

  public Settings settings() {
    return settings;
  }

  public Workers workers() {
    return workers;
  }

  /** Returns whether a table of this size is within the limit on states, and fits the heap. */
  public boolean hasRoom(long states, long transitions) {
    if (12.0 * transitions + (double) BYTES_PER_STATE * states > HEAP) {
      outOfMemory = true;
      cutAt = Math.min(cutAt, spent);
    }
    return !outOfMemory
        && states <= settings.stateLimit()
        && transitions <= TRANSITIONS_PER_STATE * settings.stateLimit();
  }

  public long spent() {
    return spent;
  }

  public long cutAt() {
    return cutAt;
  }

  /** Returns whether the user, the clock or the heap ended the task. */
  public boolean wasCut() {
    return spent >= cutAt;
  }

  public boolean isSpent() {
    return !affords(0);
  }

  public boolean affords(double work) {
    return !wasCut() && spent + work < limit;
  }

  public void spend(long work, String name, double done) {
    stage = name;
    share = Math.min(1, done);
    spend(work);
  }

  /** Counts work that has no progress of its own to report. */
  public void spend(long work) {
    spent += Math.max(1, work);
    if (!wasCut() && !watch.proceed(stage, share)) {
      cutAt = spent;
    }
  }

  /** Says what was lacking and how to get more of it, to follow "needs". */
  public String lack() {
    if (outOfMemory) {
      return "more memory than Java has; allow more, as with -Xmx8g";
    }
    return wasCut()
        ? "more time than it had before it was stopped; raise the setting 'time'"
        : String.format(
            Locale.ROOT,
            "more than the limit of %,d states, or than the work that goes with it; raise the setting 'stateLimit'",
            settings.stateLimit());
  }

  /** Returns the refusal of a task that ran out of room or work. */
  public LimitException refusal(String what, String remedy) {
    return new LimitException("%s needs %s, or %s.".formatted(what, lack(), remedy));
  }
}
