package org.dualbound.engine.run.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchSizerTest {
  /** A cluster on a clock of its own, which moves only while the dispatcher waits. */
  private static final class SimulatedCluster implements BatchRunner {
    private static final int WIDTH = 20;

    final List<Double> taskSeconds = new ArrayList<>();
    int waves;
    double now;
    private final PriorityQueue<Double> freeAt;
    private final double pathSeconds;
    private int flushed;

    SimulatedCluster(int slots, double pathSeconds, double workSeconds) {
      freeAt = new PriorityQueue<>(Collections.nCopies(slots, 0.0));
      this.pathSeconds = pathSeconds;
      Dispatcher.run(this, WIDTH, Math.round(workSeconds / pathSeconds), () -> false, row -> {});
    }

    @Override
    public int slots() {
      return freeAt.size();
    }

    @Override
    public Duration batchTime() {
      return Duration.ofSeconds(1);
    }

    @Override
    public Future<Batch> submit(long first, int count) {
      double seconds = count * pathSeconds;
      double end = Math.max(now, freeAt.remove()) + seconds;
      freeAt.add(end);
      int task = taskSeconds.size();
      taskSeconds.add(seconds);
      return new CompletableFuture<>() {
        @Override
        public Batch get(long timeout, TimeUnit unit) throws TimeoutException {
          assertThat(task).as("a batch that is waited for was flushed").isLessThan(flushed);
          now = Math.max(now, Math.min(end, now + (double) unit.toNanos(timeout) / 1e9));
          if (now < end) {
            throw new TimeoutException();
          }
          return new Batch(new double[count * WIDTH], (long) (1e9 * seconds));
        }
      };
    }

    @Override
    public void flush() {
      waves += flushed < taskSeconds.size() ? 1 : 0;
      flushed = taskSeconds.size();
    }

    @Override
    public void close() {}
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 100, 1000})
  void littleWorkMakesFewTasksHoweverWideTheCluster(int slots) {
    assertThat(new SimulatedCluster(slots, 1e-5, 2.4).taskSeconds).hasSizeLessThan(20);
  }

  @Test
  void muchWorkFillsAThousandSlotsWithTasksOfASecondInFewWaves() {
    SimulatedCluster cluster = new SimulatedCluster(1000, 0.01, 30_000);
    assertThat(cluster.taskSeconds).hasSizeLessThan(33_000).allMatch(seconds -> seconds < 1.01);
    assertThat(cluster.now).isLessThan(30 + 5);
    assertThat(cluster.waves).isLessThan(300);
  }

  @Test
  void slowPathsSpreadOutBeforeTheFirstIsDone() {
    assertThat(new SimulatedCluster(16, 600, 16 * 600).now).isLessThan(600 + 16);
  }

  @Test
  void shortMemoryLimitsTheBatchesUnderWayAndNotTheirSize() {
    long heap = 1 << 30;
    BatchSizer sizer = new BatchSizer(Duration.ofSeconds(1), 16, heap);
    for (int batch = 0; batch < 1000; batch++) {
      sizer.finished(100_000, 1_000_000_000);
    }
    assertThat(sizer.size(Long.MAX_VALUE, 1000)).isEqualTo(100_000);
    assertThat(sizer.allows(10, 1_000_000, 1000)).isTrue();
    assertThat(sizer.allows(11, 1_100_000, 1000)).isFalse(); // Over an eighth of the heap.
  }

  @Test
  void aRowThatIsWiderThanTheMemoryStillRuns() {
    BatchSizer sizer = new BatchSizer(Duration.ofMillis(20), 1 << 20, 1 << 20);
    sizer.finished(1, 0);
    assertThat(sizer.size(10, 2)).isOne();
    assertThat(sizer.allows(1, 1, 2)).isTrue();
    assertThat(sizer.allows(2, 2, 2)).isFalse();
  }
}
