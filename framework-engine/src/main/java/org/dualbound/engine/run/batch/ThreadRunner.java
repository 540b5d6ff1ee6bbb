package org.dualbound.engine.run.batch;

import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Runs batches on this machine's threads. */
final class ThreadRunner implements BatchRunner {
  private final PathJob job;
  private final int threads;
  private final ExecutorService pool;

  ThreadRunner(PathJob job, int threads) {
    this.job = job;
    this.threads = threads;
    pool =
        Executors.newFixedThreadPool(
            threads,
            task -> {
              Thread thread = new Thread(task, "dualbound-paths");
              thread.setDaemon(true);
              return thread;
            });
  }

  @Override
  public int slots() {
    return threads;
  }

  @Override
  public Duration batchTime() {
    return Duration.ofMillis(20);
  }

  @Override
  public Future<Batch> submit(long first, int count) {
    return pool.submit(() -> job.run(first, count));
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
