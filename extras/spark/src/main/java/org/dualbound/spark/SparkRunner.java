package org.dualbound.spark;

import com.google.common.util.concurrent.ForwardingFuture;
import com.google.common.util.concurrent.Futures;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Future;
import org.apache.spark.api.java.JavaSparkContext;
import org.dualbound.engine.run.batch.Batch;
import org.dualbound.engine.run.batch.BatchRunner;
import org.jspecify.annotations.Nullable;

/**
 * Makes each batch a task, and each wave of batches a Spark job. Spark places a task, and runs it
 * again if it is lost. The context may be a caller's, so its job group and other jobs are left
 * alone.
 */
final class SparkRunner implements BatchRunner {
  private static final String INTERRUPT = "spark.job.interruptOnCancel";

  /** The batches of one Spark job, which is started when they are complete. */
  private static final class Wave extends ForwardingFuture<List<byte[]>> {
    private final List<long[]> ranges = new ArrayList<>();
    private @Nullable Future<List<byte[]>> job;

    @Override
    protected Future<List<byte[]>> delegate() {
      return Objects.requireNonNull(job, "The runner was not flushed.");
    }
  }

  private final JavaSparkContext context;
  private final BatchTask task;
  private final List<Wave> started = new ArrayList<>();
  private Wave next = new Wave();

  SparkRunner(JavaSparkContext context, Shipment shipment) {
    this.context = context;
    task = new BatchTask(UUID.randomUUID().toString(), context.broadcast(Bytes.of(shipment)));
  }

  @Override
  public int slots() {
    return context.sc().isStopped() ? 1 : Math.max(1, context.defaultParallelism());
  }

  @Override
  public Duration batchTime() {
    return Duration.ofSeconds(1);
  }

  @Override
  public Future<Batch> submit(long first, int count) {
    int index = next.ranges.size();
    next.ranges.add(new long[] {first, count});
    return Futures.lazyTransform(next, results -> unwrap(results.get(index)));
  }

  @Override
  public void flush() {
    if (next.ranges.isEmpty()) {
      return;
    }
    String callers = context.getLocalProperty(INTERRUPT);
    context.setLocalProperty(INTERRUPT, "true");
    try {
      next.job = context.parallelize(next.ranges, next.ranges.size()).map(task).collectAsync();
    } catch (IllegalStateException stopped) {
      next.job = Futures.immediateFailedFuture(stopped);
    } finally {
      context.setLocalProperty(INTERRUPT, callers);
    }
    started.removeIf(Wave::isDone);
    started.add(next);
    next = new Wave();
  }

  private static Batch unwrap(byte[] bytes) {
    Object result = Bytes.read(bytes);
    if (result instanceof RuntimeException fault) {
      throw fault;
    }
    return (Batch) result;
  }

  @Override
  public void close() {
    if (!context.sc().isStopped()) {
      started.forEach(wave -> wave.cancel(true));
    }
  }
}
