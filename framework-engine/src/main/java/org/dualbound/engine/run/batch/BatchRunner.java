package org.dualbound.engine.run.batch;

import java.time.Duration;
import java.util.concurrent.Future;

/** A way of running the batches of one job. */
public interface BatchRunner extends AutoCloseable {
  /** Returns how many batches can run at once. */
  int slots();

  /** Returns how long a batch should take for the cost of starting it not to matter. */
  Duration batchTime();

  /** Starts {@link PathJob#run} on this range, at the next {@link #flush} if not before. */
  Future<Batch> submit(long first, int count);

  /** Starts the batches that it held back in order to start them together. */
  default void flush() {}

  /** Cancels what is still running. */
  @Override
  void close();
}
