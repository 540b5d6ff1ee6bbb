package org.dualbound.engine.run.batch;

import java.time.Duration;

/**
 * Decides how large batches are, and how many are under way. Their size follows their speed alone.
 * Where memory is short, fewer run at once: smaller ones would only cost more to start.
 */
final class BatchSizer {
  /** Enough that a slot has work while rows wait for a slower batch before them. */
  private static final int BATCHES_PER_SLOT = 4;

  /** 64 MB. One thread folds the rows, and a few slots at this rate keep it busy. */
  private static final double MOST_NUMBERS_PER_SECOND = 1 << 23;

  /** 512 MB, which is half of what Spark lets one job return by default. */
  private static final long MOST_NUMBERS_HELD = 1 << 26;

  /** A few paths say little about the next, so a batch is at most this many times the last. */
  private static final int SIZE_GROWTH = 32;

  /** Each batch of a settled size makes way for this many more, so 3 rounds fill 1,000 slots. */
  private static final int WINDOW_GROWTH = 7;

  private final double batchNanoseconds;
  private final long pathsHeld;
  private final long mostSize;
  private long size = 1;

  /** Few batches try out the size, or a wide cluster would get thousands of tiny ones. */
  private double window = 2;

  /** Holds rows of this width in an eighth of a heap of this many bytes. */
  BatchSizer(Duration batchTime, int width, long heap) {
    batchNanoseconds = (double) batchTime.toNanos();
    pathsHeld = Math.min(MOST_NUMBERS_HELD, heap / 8 / Double.BYTES) / width;
    long pathsFolded = (long) (MOST_NUMBERS_PER_SECOND * batchNanoseconds / 1e9 / width);
    mostSize = Math.max(1, Math.min(pathsFolded, pathsHeld / BATCHES_PER_SLOT));
  }

  /** Returns the paths of the next batch. Near the end it halves, so that slots finish together. */
  int size(long pathsLeft, int slots) {
    long share = Math.max((size + 1) / 2, pathsLeft / (2L * slots));
    return (int) Math.min(pathsLeft, Math.min(size, share));
  }

  /** Returns whether to have this many batches under way, with this many paths in all. */
  boolean allows(int batches, long paths, int slots) {
    return batches == 1
        || (batches <= Math.min(window, (double) BATCHES_PER_SLOT * slots) && paths <= pathsHeld);
  }

  /** Learns from a finished batch. */
  void finished(int paths, long nanoseconds) {
    double onTime = paths * batchNanoseconds / Math.max(1, nanoseconds);
    double wanted = Math.min(onTime, (double) mostSize);
    size = Math.max(1, (long) Math.min(wanted, (double) SIZE_GROWTH * paths));
    if (wanted <= 4.0 * paths) {
      window += WINDOW_GROWTH;
    }
  }

  /** Learns from a wait with no result: paths may be so slow that one is a batch. */
  void waited(Duration time) {
    window += (double) time.toNanos() / batchNanoseconds;
  }
}
