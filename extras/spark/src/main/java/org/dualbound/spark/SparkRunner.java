package org.dualbound.spark;

import com.google.common.util.concurrent.Futures;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Future;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.dualbound.engine.batch.Batch;
import org.dualbound.engine.batch.BatchRunner;

/** Makes each batch a Spark job of one task. Spark places it, and runs it again if it is lost. */
final class SparkRunner implements BatchRunner {
  private final JavaSparkContext context;
  private final String key = UUID.randomUUID().toString();
  private final Broadcast<Shipment> shipment;

  SparkRunner(JavaSparkContext context, Shipment shipment) {
    this.context = context;
    this.shipment = context.broadcast(shipment);
    context.setJobGroup(key, "Dualbound paths", true);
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
    try {
      return Futures.lazyTransform(
          context
              .parallelize(List.of(first), 1)
              .map(new BatchTask(key, shipment, count))
              .collectAsync(),
          SparkRunner::unwrap);
    } catch (IllegalStateException stopped) {
      return Futures.immediateFailedFuture(stopped);
    }
  }

  private static Batch unwrap(List<Serializable> results) {
    if (results.get(0) instanceof RuntimeException fault) {
      throw fault;
    }
    return (Batch) results.get(0);
  }

  @Override
  public void close() {
    if (!context.sc().isStopped()) {
      context.cancelJobGroup(key);
      context.clearJobGroup();
    }
  }
}
