package org.dualbound.engine.budget;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.dualbound.engine.RunException;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells work when to stop, and passes on its progress. Any thread may call it, but the listener
 * hears from the thread in {@link #await} alone.
 */
public final class RunClock {
  private static final Logger LOG = LoggerFactory.getLogger(RunClock.class);

  /** The limit of a run whose settings ask for no more than the default work. */
  public static final Duration DEFAULT_LIMIT = Duration.ofMinutes(2);

  /** The share of the time after which fits wrap up. The rest is for the paths. */
  private static final double FITTING_SHARE = 0.5;

  /** The share of the time after which a stage that has not wrapped up is given up. */
  private static final double ABANDONING_SHARE = 0.75;

  /**
   * No stage is given up before this, and the default limit hurries none. It is twice the longest
   * fit of the benchmarks, so that ordinary runs keep their digits on a busy machine.
   */
  private static final double PATIENT_SECONDS = 40;

  private static final long POLL_MILLISECONDS = 20;

  private final long start;
  private final double from;
  private final double seconds;
  private final double abandonAt;
  private final boolean isDefault;
  private final RunListener listener;

  /** A new stage waits here until the listener has heard of it. */
  private final BlockingQueue<CountDownLatch> news = new LinkedBlockingQueue<>();

  private volatile String stage = "";
  private volatile double share;
  private volatile boolean relaying;
  private volatile boolean stopped;
  private volatile boolean overdue;
  private volatile boolean hurried;

  private RunClock(
      long start,
      double from,
      double seconds,
      double abandonAt,
      boolean isDefault,
      RunListener listener) {
    this.start = start;
    this.from = from;
    this.seconds = seconds;
    this.abandonAt = abandonAt;
    this.isDefault = isDefault;
    this.listener = listener;
  }

  /** Starts a clock with no limit but the setting 'time'. */
  public static RunClock of(Settings settings, RunListener listener) {
    return start(settings.time(), false, listener);
  }

  /** Starts a clock that has the default limit, unless the settings ask for more. */
  public static RunClock backingUp(Settings settings, RunListener listener) {
    return Budget.isLifted(settings)
        ? of(settings, listener)
        : start(Optional.of(DEFAULT_LIMIT), true, listener);
  }

  private static RunClock start(Optional<Duration> limit, boolean isDefault, RunListener listener) {
    double seconds = limit.map(time -> time.toMillis() / 1e3).orElse(Double.POSITIVE_INFINITY);
    double abandonAt = Math.max(PATIENT_SECONDS, ABANDONING_SHARE * seconds);
    return new RunClock(System.nanoTime(), 0, seconds, abandonAt, isDefault, listener);
  }

  /** Returns a clock for what follows a stage that was given up, which gets so many seconds. */
  public RunClock extended(double more, RunListener follower) {
    return new RunClock(start, seconds(), more, seconds() + more, false, follower);
  }

  /** Returns the seconds since the run began. */
  public double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  public double secondsLeft() {
    return from + seconds - seconds();
  }

  /** Returns the share of the time that is spent; zero if there is no limit. */
  public double spent() {
    return (seconds() - from) / seconds;
  }

  /** Returns the share of the time for fitting that is spent. */
  public double spentOnFits() {
    return spent() / FITTING_SHARE;
  }

  /** Returns whether work should wrap up that is due at this share of the time for fitting. */
  public boolean isDue(double shareOfFits) {
    boolean due = spentOnFits() > shareOfFits && !(isDefault && seconds() < PATIENT_SECONDS);
    if (due) {
      hurried = true;
    }
    return due;
  }

  /** Returns whether work of so many seconds would leave time for all else. */
  public boolean allows(double more) {
    boolean fits = more < secondsLeft() / 2;
    if (!fits) {
      hurried = true;
    }
    return fits;
  }

  /** Returns whether the default limit has cut some work short. */
  public boolean hasDefaultActed() {
    return isDefault && (hurried || overdue);
  }

  /** Returns whether it is too late to wait for anything. */
  public boolean isPastPatience() {
    return seconds() > abandonAt;
  }

  /** Returns whether {@link #await} gave work up for lack of time. */
  public boolean isOverdue() {
    return overdue;
  }

  /** Returns whether the user has stopped the run, or its work has been given up. */
  public boolean isStopped() {
    return stopped || overdue;
  }

  /** Asks the listener whether to stop. Only the thread that started the run may. */
  public boolean poll() {
    if (listener.shouldStop() || Thread.currentThread().isInterrupted()) {
      stopped = true;
    }
    return stopped;
  }

  /** Reports a fit's progress, and returns whether it may go on or should wrap up. */
  public boolean proceed(String name, double done) {
    report(name, done);
    return !isDue(1) && !isStopped();
  }

  public void report(String name, double done) {
    share = done;
    if (!name.equals(stage)) {
      stage = name;
      LOG.debug("{}", name);
      if (relaying) {
        CountDownLatch heard = new CountDownLatch(1);
        news.add(heard);
        var unused = Uninterruptibles.awaitUninterruptibly(heard, Duration.ofSeconds(1));
      }
    }
  }

  /** Marks the work as given up, for lack of time unless the user stopped it. */
  public void giveUp() {
    overdue = !poll();
  }

  public boolean isDefault() {
    return isDefault;
  }

  /** Names its limit, to start a sentence. */
  public String limit() {
    return isDefault ? "The default limit of two minutes" : "The time";
  }

  /** Ends the work if it has been stopped. */
  public void requireNotStopped() {
    if (isStopped()) {
      throw noResult();
    }
  }

  public RunException noResult() {
    return new RunException(
        overdue
            ? "The time ran out before there was a result. Raise the setting 'time'."
            : "The run was stopped before its first path, so there is no result.");
  }

  /**
   * Does work on another thread, and keeps the listener informed on this one. So even a plugin's
   * code, which never looks at the clock, cannot hold up a stop.
   *
   * @param grace how long the work may go on after a stop
   * @throws RunException if it was given up
   */
  @SuppressWarnings("NullAway") // The task gives what the work gave.
  public <T> T await(Duration grace, Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    Thread thread =
        new Thread(
            () -> {
              task.run();
              news.add(new CountDownLatch(0));
            },
            "dualbound-stage");
    thread.setDaemon(true);
    relaying = true;
    stage = "";
    double began = seconds();
    thread.start();
    try {
      for (double endAt = Double.POSITIVE_INFINITY; !task.isDone(); ) {
        if (relay()) {
          endAt = Math.min(endAt, seconds() + grace.toMillis() / 1e3);
        } else if (isPastPatience() && seconds() > began + grace.toMillis() / 1e3) {
          overdue = true;
        }
        if (!task.isDone() && (overdue || seconds() >= endAt)) {
          throw noResult();
        }
      }
      return Uninterruptibles.getUninterruptibly(task);
    } catch (ExecutionException failed) {
      Throwables.throwIfUnchecked(Objects.requireNonNullElse(failed.getCause(), failed));
      throw new IllegalStateException(failed);
    } finally {
      relaying = false;
      if (task.cancel(true) && !overdue) {
        stopped = true;
      }
    }
  }

  /** Waits a moment for news, tells the listener, and returns whether to stop. */
  private boolean relay() {
    boolean interrupted = Thread.interrupted();
    CountDownLatch heard = null;
    try {
      heard = news.poll(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException stop) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (!stage.isEmpty() && !stopped) {
      listener.preparing(stage, share);
    }
    boolean stop = poll();
    if (heard != null) {
      heard.countDown();
    }
    return stop;
  }
}
