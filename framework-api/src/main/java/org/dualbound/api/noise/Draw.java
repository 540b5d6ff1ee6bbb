package org.dualbound.api.noise;

import java.util.Arrays;

/** The numbers that one action revealed. It is immutable and compares by value. */
public final class Draw {
  /** The draw of an action that reveals nothing. */
  public static final Draw EMPTY = new Draw(new double[0]);

  private final double[] values;

  private Draw(double[] values) {
    this.values = values;
  }

  /** Returns a draw of these numbers. */
  public static Draw of(double... values) {
    return new Draw(values.clone());
  }

  /**
   * Returns the number that a scalar source revealed.
   *
   * @throws IllegalStateException if the draw is empty or a vector
   */
  public double value() {
    if (values.length != 1) {
      throw new IllegalStateException(
          values.length == 0
              ? "This action reveals no source, so its draw has no value. Name one in source()."
              : "This draw is a vector of " + values.length + " numbers. Read it with get(i).");
    }
    return values[0];
  }

  /** Returns one component of a vector, counting from zero. */
  public double get(int component) {
    return values[component];
  }

  /** Returns how many numbers were revealed. */
  public int size() {
    return values.length;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Draw draw && Arrays.equals(values, draw.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.toString(values);
  }
}
