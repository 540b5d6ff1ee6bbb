package org.dualbound.api.plugin;

import org.dualbound.api.InputException;

/** The checked values of an instance, or of one of its rows. Only the engine implements it. */
public interface Arguments {
  /** Returns the value of a declared parameter, or its default. */
  <T> T get(Parameter<T> parameter);

  /**
   * Returns the row's {@code name}, or one made from its position. Copies made by {@code count} are
   * numbered.
   */
  String name();

  /**
   * Returns an exception to throw, which points the user to where this value was written.
   *
   * @param message what is wrong with the value, and the remedy
   */
  InputException error(Parameter<?> parameter, String message);

  /** Tells the user of something doubtful in a value, which does not stop the run. */
  default void warn(Parameter<?> parameter, String message) {}
}
