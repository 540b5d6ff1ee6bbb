package org.dualbound.engine.budget;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Futures;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/** Shares out numbered tasks. Each must write to places of its own, so threads change no digit. */
public final class Workers {
  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "dualbound-fit");
            thread.setDaemon(true);
            return thread;
          });

  private final int threads;

  public Workers(int threads) {
    this.threads = Math.min(threads, Runtime.getRuntime().availableProcessors());
  }

  /** Runs the tasks from 0 up to the count, and throws what the first to fail threw. */
  public void forEach(int count, IntConsumer task) {
    forEach(count, () -> task, IntConsumer::accept);
  }

  /** Does the same, with scratch space that each thread makes for itself. */
  public <T> void forEach(int count, Supplier<T> scratch, ObjIntConsumer<T> task) {
    AtomicInteger next = new AtomicInteger();
    TreeMap<Integer, Throwable> failures = new TreeMap<>();
    Runnable share =
        () -> {
          int index = -1;
          try {
            T own = scratch.get();
            while ((index = next.getAndIncrement()) < count) {
              task.accept(own, index);
            }
          } catch (RuntimeException | Error thrown) {
            next.set(count);
            synchronized (failures) {
              failures.put(index, thrown);
            }
          }
        };
    List<Future<?>> others = new ArrayList<>();
    for (int thread = 1; thread < Math.min(threads, count); thread++) {
      others.add(POOL.submit(share));
    }
    share.run();
    others.forEach(Futures::getUnchecked);
    if (!failures.isEmpty()) {
      Throwables.throwIfUnchecked(failures.firstEntry().getValue());
    }
  }
}
