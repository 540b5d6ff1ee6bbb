package org.dualbound.linear;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A sum of decisions and states, each times a number, and a constant. It is immutable, and belongs
 * to the step that made its parts.
 */
public final class Linear {
  /** The empty sum. */
  public static final Linear ZERO = of(0);

  /** Is handed the terms of a sum. */
  interface Terms {
    void add(int variable, double factor);
  }

  /**
   * The variable whose value is 1. Decisions count up from zero, and the stocks that are handed in
   * count down from below this.
   */
  static final int ONE = -1;

  private final int variable;
  private final double factor;
  private final @Nullable Linear first;
  private final @Nullable Linear second;

  private Linear(int variable, double factor, @Nullable Linear first, @Nullable Linear second) {
    this.variable = variable;
    this.factor = factor;
    this.first = first;
    this.second = second;
  }

  /** Returns a constant. */
  public static Linear of(double constant) {
    return new Linear(ONE, constant, null, null);
  }

  static Linear variable(int variable) {
    return new Linear(variable, 1, null, null);
  }

  /** Returns the sum of both. */
  public Linear plus(Linear other) {
    return new Linear(ONE, 1, this, Objects.requireNonNull(other));
  }

  /** Returns this with a constant added. */
  public Linear plus(double constant) {
    return plus(of(constant));
  }

  /** Returns this less the other. */
  public Linear minus(Linear other) {
    return plus(other.times(-1));
  }

  /** Returns this less a constant. */
  public Linear minus(double constant) {
    return plus(-constant);
  }

  /** Returns a multiple of this. */
  public Linear times(double number) {
    return new Linear(variable, factor * number, first, second);
  }

  /** Hands over each term. A long sum grows on its first side, so that side takes no stack. */
  void forEachTerm(double outer, Terms terms) {
    Linear part = this;
    double scale = outer * factor;
    while (part.first != null && part.second != null) {
      part.second.forEachTerm(scale, terms);
      part = part.first;
      scale *= part.factor;
    }
    terms.add(part.variable, scale);
  }
}
