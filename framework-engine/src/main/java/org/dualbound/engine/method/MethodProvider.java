package org.dualbound.engine.method;

import java.util.function.Function;

/**
 * One policy or penalty of a general method. A plugin's provider with the same id replaces it.
 *
 * @param factory makes it for the setup's own types of state and action
 * @param mixes whether it is made from the run's other penalties, so that naming it keeps them
 */
public record MethodProvider<T>(
    String id, String description, Function<RunSetup<?, ?, ?>, T> factory, boolean mixes) {
  /** The origin that a list of plugins gives for all of these. */
  public static final String ORIGIN = "framework-engine";

  public MethodProvider(String id, String description, Function<RunSetup<?, ?, ?>, T> factory) {
    this(id, description, factory, false);
  }
}
