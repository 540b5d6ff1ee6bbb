package org.dualbound.app;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.dualbound.engine.RunException;

/** Turns Ctrl-C into a request to stop, and keeps the JVM alive until the result is out. */
final class Interruption {
  private static final long TICK_MILLISECONDS = 100;

  /** How long work may take to heed a request before it is given up. */
  private static final int GRACE_TICKS = 50;

  private static final long WRITING_SECONDS = 30;

  private final CountDownLatch finished = new CountDownLatch(1);
  private volatile int status = Main.FAILED;
  private volatile boolean holding;
  private volatile boolean requested;

  /** Runs the command, and ends the process with its status. */
  void exitAfter(IntSupplier command) {
    Runtime.getRuntime().addShutdownHook(new Thread(this::onShutdown, "interruption"));
    try {
      status = command.getAsInt();
    } finally {
      finished.countDown();
    }
    System.exit(status);
  }

  private void onShutdown() {
    if (finished.getCount() == 0) {
      return;
    }
    request();
    try {
      if (!holding || finished.await(WRITING_SECONDS, TimeUnit.SECONDS)) {
        Runtime.getRuntime().halt(status);
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  /** From now on, Ctrl-C waits for the command, which has something to print or to clean up. */
  void hold() {
    holding = true;
  }

  void request() {
    requested = true;
  }

  boolean isRequested() {
    return requested;
  }

  /**
   * Does work on another thread, and ticks on this one until it ends.
   *
   * @throws RunException if the work goes on for seconds after a request to stop
   */
  <T> T await(Supplier<T> work, Runnable tick) {
    FutureTask<T> task = new FutureTask<>(work::get);
    Thread worker = new Thread(task, "run");
    worker.setDaemon(true);
    worker.start();
    for (int late = 0; late < GRACE_TICKS; late += requested ? 1 : 0) {
      try {
        return task.get(TICK_MILLISECONDS, TimeUnit.MILLISECONDS);
      } catch (TimeoutException unfinished) {
        tick.run();
      } catch (InterruptedException stopped) {
        Thread.currentThread().interrupt();
        request();
        break;
      } catch (ExecutionException wrapper) {
        if (wrapper.getCause() instanceof Error error) {
          throw error;
        }
        throw wrapper.getCause() instanceof RuntimeException fault
            ? fault
            : new IllegalStateException(wrapper);
      }
    }
    worker.interrupt();
    throw new RunException("Stopped before there was a result to report.");
  }
}
