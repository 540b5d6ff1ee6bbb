package org.dualbound.linear;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * An action of a linear model. Decisions that it leaves out are filled in at the least cost of this
 * period alone, so name enough to fix the next state.
 *
 * @param byName the decisions' values; a state's name stands for its next value
 */
public record Amounts(Map<String, Double> byName) {
  /** Leaves every decision to be filled in. */
  public static final Amounts NONE = new Amounts(Map.of());

  /** Copies the values, in their order. */
  public Amounts {
    byName = Collections.unmodifiableMap(new LinkedHashMap<>(byName));
  }

  /** Returns the action that sets one decision. */
  public static Amounts of(String name, double value) {
    return NONE.and(name, value);
  }

  /** Returns this with one more decision set. */
  public Amounts and(String name, double value) {
    Map<String, Double> more = new LinkedHashMap<>(byName);
    more.put(name, value);
    return new Amounts(more);
  }
}
