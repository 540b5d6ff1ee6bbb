package org.dualbound.engine.batch;

import com.google.common.base.Throwables;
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
 * the size of batches, which follows their speed, change no digit. Only a few batches are held.
 */
public final class Dispatcher {
  private static final int BATCHES_PER_SLOT = 4;
  private static final int MOST_NUMBERS_HELD = 1 << 21;

  /** However many slots share that memory, a batch may have this many paths. */
  private static final int LEAST_ROOM = 256;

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
    Deque<Future<Batch>> running = new ArrayDeque<>();
    double[] row = new double[width];
    long submitted = 0;
    long size = 1;
    while ((submitted < paths || !running.isEmpty()) && !stop.getAsBoolean()) {
      int window = BATCHES_PER_SLOT * runner.slots();
      while (submitted < paths && running.size() < window) {
        // Batches shrink towards the end, so that all slots finish together.
        long fairShare = (paths - submitted) / (2L * runner.slots());
        long room = Math.max(LEAST_ROOM, MOST_NUMBERS_HELD / window / width);
        long count = Math.max(1, Math.min(size, Math.min(fairShare, room)));
        running.add(runner.submit(submitted, (int) count));
        submitted += count;
      }
      Batch batch;
      try {
        batch = running.element().get(100, TimeUnit.MILLISECONDS);
      } catch (TimeoutException stillRunning) {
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
      double perPath = Math.max(1.0, (double) batch.nanoseconds() / count);
      size = (long) Math.min(runner.batchTime().toNanos() / perPath, 32.0 * count);
    }
  }
}
