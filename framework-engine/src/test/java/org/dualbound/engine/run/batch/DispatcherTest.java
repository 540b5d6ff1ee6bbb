package org.dualbound.engine.run.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.doReturn;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.LongStream;
import org.dualbound.api.InputException;
import org.dualbound.engine.RunException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class DispatcherTest {
  private final BatchRunner runner = mock(BatchRunner.class);
  private final List<Long> received = new ArrayList<>();

  /** Returns rows that hold their path's number and its negative, at a millisecond a path. */
  static Batch numbered(long first, int count) {
    return new Batch(
        LongStream.range(first, first + count)
            .flatMap(path -> LongStream.of(path, -path))
            .asDoubleStream()
            .toArray(),
        count * 1_000_000L);
  }

  @BeforeEach
  void answerAtOnce() {
    when(runner.slots()).thenReturn(3);
    when(runner.batchTime()).thenReturn(Duration.ofMillis(20));
    when(runner.submit(anyLong(), anyInt()))
        .thenAnswer(
            call ->
                CompletableFuture.completedFuture(
                    numbered(call.getArgument(0), call.getArgument(1))));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 41, 1000})
  void deliversEachPathOnceAndInOrder(int paths) {
    run(paths, () -> false);
    assertThat(received).isEqualTo(upTo(paths));
  }

  @Test
  void laterBatchesWaitForASlowFirstOne() {
    CompletableFuture<Batch> first = new CompletableFuture<>();
    doReturn(first).when(runner).submit(eq(0L), anyInt());
    doAnswer(
            call -> {
              assertThat(received).isEmpty();
              first.complete(numbered(0, 1));
              return CompletableFuture.completedFuture(numbered(4, call.getArgument(1)));
            })
        .when(runner)
        .submit(eq(4L), anyInt());
    run(100, () -> false);
    assertThat(received).isEqualTo(upTo(100));
  }

  @Test
  void aStopLeavesTheFirstPathsWithNoneMissing() {
    run(Long.MAX_VALUE, () -> received.size() >= 50);
    assertThat(received).hasSizeBetween(50, 69).isEqualTo(upTo(received.size()));
  }

  @Test
  void aStopBeforeTheStartSubmitsNothing() {
    run(10, () -> true);
    verify(runner, never()).submit(anyLong(), anyInt());
  }

  @Test
  void aStopIsSeenWhileABatchHangs() {
    doReturn(new CompletableFuture<Batch>()).when(runner).submit(eq(1L), anyInt());
    AtomicInteger asked = new AtomicInteger();
    run(10, () -> asked.incrementAndGet() > 2);
    assertThat(received).containsExactly(0L);
  }

  @Test
  void anInterruptEndsTheRunAndStaysSet() {
    doReturn(new CompletableFuture<Batch>()).when(runner).submit(eq(0L), anyInt());
    Thread.currentThread().interrupt();
    run(10, () -> false);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(received).isEmpty();
  }

  @Test
  void aFailingBatchThrowsItsOwnFaultAfterThePathsBeforeIt() {
    InputException fault = new InputException("too many states");
    failSecondBatch(fault);
    assertThatThrownBy(() -> run(10, () -> false)).isSameAs(fault);
    assertThat(received).containsExactly(0L);
  }

  @Test
  void aCheckedFaultIsWorded() {
    failSecondBatch(new IOException("the executor is gone"));
    assertThatThrownBy(() -> run(10, () -> false))
        .isInstanceOf(RunException.class)
        .hasMessageContaining("the executor is gone");
  }

  @Test
  void aFailureThatComesWithAStopIsPartOfTheStop() {
    failSecondBatch(new IOException("the cluster is shutting down"));
    AtomicInteger asked = new AtomicInteger();
    run(10, () -> asked.incrementAndGet() > 2);
    assertThat(received).containsExactly(0L);
  }

  private void failSecondBatch(Exception fault) {
    doReturn(CompletableFuture.failedFuture(fault)).when(runner).submit(eq(1L), anyInt());
  }

  private void run(long paths, BooleanSupplier stop) {
    Dispatcher.run(
        runner,
        2,
        paths,
        stop,
        row -> {
          assertThat(row[0] + row[1]).isZero();
          received.add((long) row[0]);
        });
  }

  private static List<Long> upTo(long paths) {
    return LongStream.range(0, paths).boxed().toList();
  }
}
