package org.dualbound.engine.graph;

import com.google.common.base.Ascii;

/** The cheap checks that the generic solvers make of a model at every step. */
public final class Obligations {
  private Obligations() {}

  public static double finite(String what, double value, Object state, Object action) {
    if (!Double.isFinite(value)) {
      throw new IllegalStateException(
          "%s is %s for %s. Return finite numbers.".formatted(what, value, step(state, action)));
    }
    return value;
  }

  public static double discount(double factor, Object state, Object action) {
    if (!(factor >= 0 && factor <= 1)) {
      throw new IllegalStateException(
          "The discount is %s for %s. Keep it from 0 to 1.".formatted(factor, step(state, action)));
    }
    return factor;
  }

  public static IllegalStateException cycle(Object state) {
    return new IllegalStateException(
        "The state %s leads back to itself. Put the period in the state.".formatted(brief(state)));
  }

  public static String step(Object state, Object action) {
    return "the action " + brief(action) + " in the state " + brief(state);
  }

  private static String brief(Object value) {
    return Ascii.truncate(String.valueOf(value), 200, "...");
  }
}
