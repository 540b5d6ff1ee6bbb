package org.dualbound.engine.run.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Future;
import org.dualbound.engine.RunException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ThreadRunnerTest {
  private final PathJob job = mock(PathJob.class);

  @Test
  void runsABatchOnEachSlotAtOnce() throws Exception {
    CyclicBarrier both = new CyclicBarrier(2);
    when(job.run(anyLong(), anyInt()))
        .thenAnswer(
            call -> {
              both.await();
              return DispatcherTest.numbered(call.getArgument(0), call.getArgument(1));
            });
    try (BatchRunner runner = new ThreadRunner(job, 2)) {
      Future<Batch> first = runner.submit(5, 1);
      Future<Batch> second = runner.submit(6, 2);
      assertThat(runner.slots()).isEqualTo(2);
      assertThat(first.get().rows()).containsExactly(5, -5);
      assertThat(second.get().rows()).containsExactly(6, -6, 7, -7);
    }
  }

  @Test
  void aFailingBatchKeepsItsFaultAndSparesTheNext() throws Exception {
    RunException fault = new RunException("the policy threw");
    when(job.run(0, 1)).thenThrow(fault);
    when(job.run(1, 1)).thenReturn(DispatcherTest.numbered(1, 1));
    try (BatchRunner runner = new ThreadRunner(job, 1)) {
      assertThatThrownBy(runner.submit(0, 1)::get).cause().isSameAs(fault);
      assertThat(runner.submit(1, 1).get().rows()).containsExactly(1, -1);
    }
  }

  @Test
  void closingInterruptsWhatRunsAndDropsWhatWaits() throws Exception {
    CountDownLatch started = new CountDownLatch(1);
    when(job.run(0, 1))
        .thenAnswer(
            call -> {
              started.countDown();
              new CountDownLatch(1).await();
              return null;
            });
    Future<Batch> running;
    Future<Batch> waiting;
    try (BatchRunner runner = new ThreadRunner(job, 1)) {
      running = runner.submit(0, 1);
      waiting = runner.submit(1, 1);
      started.await();
    }
    assertThatThrownBy(running::get).hasCauseInstanceOf(InterruptedException.class);
    assertThat(waiting).isNotDone();
    verify(job, never()).run(1, 1);
  }
}
