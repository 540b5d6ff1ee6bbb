package org.dualbound.api.coupled;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import org.dualbound.api.InputException;

/**
 * A constraint on what parts do in one period. Parts are named by their place in {@link
 * CoupledModel#parts}, from 0. Every link is kept when all its parts are passive.
 */
public sealed interface Link {
  /** Returns the name that messages and the table of prices use. */
  String name();

  /** Returns the parts that it ties. */
  List<Integer> parts();

  /**
   * Returns a limit on what the parts' actions use in all.
   *
   * @param use what a part (first) uses by an action (second): at least 0. It is not asked about
   *     action 0, which uses nothing
   */
  static Link budget(
      String name, double limit, List<Integer> parts, ToDoubleBiFunction<Integer, Integer> use) {
    return new Budget(name, limit, parts, use);
  }

  /** Returns the budget that lets at most this many of the parts act. */
  static Link atMost(String name, int limit, List<Integer> parts) {
    return new Budget(name, limit, parts, (part, action) -> 1);
  }

  /**
   * Returns one decision that the parts share: all take the same action. They must have the same
   * number of actions, and share no other decision at the same time. With one part it constrains
   * nothing, but says that an event concerns that part.
   */
  static Link shared(String name, List<Integer> parts) {
    return new Shared(name, parts);
  }

  /**
   * What {@link Link#budget} returns.
   *
   * @param name its name
   * @param limit the most that may be used
   * @param parts the parts that draw on it
   * @param use what a part uses by an action
   */
  record Budget(
      String name, double limit, List<Integer> parts, ToDoubleBiFunction<Integer, Integer> use)
      implements Link {
    /** Checks that the budget can be kept, and names each part once. */
    public Budget {
      parts = distinct(name, parts);
      if (!(limit >= 0 && limit < Double.POSITIVE_INFINITY)) {
        throw new InputException(
            "The link '%s' has the limit %s, which %s. Give a finite limit of at least 0."
                .formatted(name, limit, limit < 0 ? "no actions can meet" : "cannot be priced"));
      }
    }

    /** Returns what one of its parts uses by an action. */
    public double usedBy(int part, int action) {
      double used = action == 0 ? 0 : use.applyAsDouble(part, action);
      if (!(used >= 0 && used < Double.POSITIVE_INFINITY)) {
        throw new InputException(
            "In the link '%s', action %s of part %s uses %s. Give a finite use of at least 0."
                .formatted(name, action, part, used));
      }
      return used;
    }

    /** Returns whether a total use is within the limit, up to rounding. */
    public boolean covers(double used) {
      return used <= limit * (1 + 1e-12);
    }
  }

  /**
   * What {@link Link#shared} returns.
   *
   * @param name its name
   * @param parts the parts that take the same action
   */
  record Shared(String name, List<Integer> parts) implements Link {
    /** Checks that the decision names each part once. */
    public Shared {
      parts = distinct(name, parts);
    }
  }

  private static List<Integer> distinct(String name, List<Integer> parts) {
    Set<Integer> seen = new HashSet<>();
    for (int part : parts) {
      if (part < 0 || !seen.add(part)) {
        throw new InputException(
            "The link '%s' names part %s%s. Name each part once, counting from 0."
                .formatted(name, part, part < 0 ? "" : " twice"));
      }
    }
    return List.copyOf(parts);
  }
}
