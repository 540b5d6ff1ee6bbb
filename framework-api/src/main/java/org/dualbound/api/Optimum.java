package org.dualbound.api;

/**
 * The exact solution of an instance.
 *
 * @param value the expected reward of an optimal policy
 * @param firstAction what that policy does first, in words
 * @param states how many states were solved
 */
public record Optimum(double value, String firstAction, long states) {}
