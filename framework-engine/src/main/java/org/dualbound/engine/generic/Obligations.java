package org.dualbound.engine.generic;

import com.google.common.base.Ascii;
import java.util.Locale;
import org.dualbound.api.LimitException;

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

  /** Returns the refusal of a search that has outgrown the state limit. */
  public static LimitException tooLarge(String what, long limit, String unit, String remedy) {
    return new LimitException(
        String.format(
            Locale.ROOT,
            "%s needs more than the limit of %,d %s. Raise the setting 'stateLimit', or %s.",
            what,
            limit,
            unit,
            remedy));
  }

  public static String step(Object state, Object action) {
    return "the action " + brief(action) + " in the state " + brief(state);
  }

  private static String brief(Object value) {
    return Ascii.truncate(String.valueOf(value), 200, "...");
  }
}
