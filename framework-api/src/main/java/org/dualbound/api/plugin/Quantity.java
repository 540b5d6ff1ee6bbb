package org.dualbound.api.plugin;

/**
 * What a parameter measures, which decides how units in a file are read. Later releases may add
 * more.
 */
public enum Quantity {
  /** It does not say. A unit on it gets a warning. */
  UNDECLARED,
  /** A length of time, in its {@link Parameter#unit} or else in the instance's. */
  DURATION,
  /**
   * An amount of whatever the user counts in, such as kilograms or hours, like the other amounts.
   */
  AMOUNT,
  /** A share, a chance or a rate, of which 6% is 0.06. */
  SHARE,
  /** What something earns or costs. */
  MONEY,
  /** A number of things. */
  COUNT,
  /** A day, which the problem gets as text such as 2026-03-31. */
  DATE
}
