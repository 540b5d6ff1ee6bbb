package org.dualbound.engine.run.batch;

import com.google.common.base.Throwables;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.dualbound.engine.RunException;

/**
 * Keeps a runner busy and delivers its rows in the order of the paths. So the number of threads and
 * the size of batches, which follows their speed, change no digit.
 */
public final class Dispatcher {
  /** How long a request to stop may go unseen. */
  private static final Duration POLL = Duration.ofMillis(100);

  private Dispatcher() {}

  /**
   * Runs the first {@code paths} paths, or until told to stop.
   *
   * @param receiver takes each row, in an array that is reused
   */
  public static void run(
      BatchRunner runner,
      int width,
      long paths,
      BooleanSupplier stop,
      Consumer<double[]> receiver) {
    BatchSizer sizer = new BatchSizer(runner.batchTime(), width, Runtime.getRuntime().maxMemory());
    Deque<Future<Batch>> running = new ArrayDeque<>();
    double[] row = new double[width];
    long submitted = 0;
    long delivered = 0;
    int refillAt = 0;
    while (delivered < paths && !stop.getAsBoolean()) {
      // Batches go out in waves, since a cluster starts many at about the cost of one.
      if (running.size() <= refillAt) {
        int slots = runner.slots();
        while (submitted < paths) {
          int count = sizer.size(paths - submitted, slots);
          if (!sizer.allows(running.size() + 1, submitted + count - delivered, slots)) {
            break;
          }
          running.add(runner.submit(submitted, count));
          submitted += count;
        }
        runner.flush();
        refillAt = running.size() * 3 / 4;
      }
      Batch batch;
      try {
        batch = running.element().get(POLL.toMillis(), TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
        sizer.waited(POLL);
        refillAt = running.size();
        continue;
      } catch (InterruptedException interrupted) {
        Thread.currentThread().interrupt();
        return;
      } catch (ExecutionException failed) {
        if (stop.getAsBoolean()) {
          return; // The signal that stops a run may take a cluster down first.
        }
        Throwable cause = Objects.requireNonNullElse(failed.getCause(), failed);
        Throwables.throwIfUnchecked(cause);
        throw new RunException("A batch of paths failed: " + cause, cause);
      }
      running.remove();
      int count = batch.rows().length / width;
      for (int i = 0; i < count; i++) {
        System.arraycopy(batch.rows(), i * width, row, 0, width);
        receiver.accept(row);
      }
      delivered += count;
      sizer.finished(count, batch.nanoseconds());
    }
  }
}
