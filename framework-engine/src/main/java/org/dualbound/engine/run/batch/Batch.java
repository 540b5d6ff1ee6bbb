package org.dualbound.engine.run.batch;

import java.io.Serializable;

/** The rows of a range of paths, one after another, and the time that they took. */
public final class Batch implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] rows;
  private final long nanoseconds;

  public Batch(double[] rows, long nanoseconds) {
    this.rows = rows;
    this.nanoseconds = nanoseconds;
  }

  public double[] rows() {
    return rows;
  }

  public long nanoseconds() {
    return nanoseconds;
  }
}
