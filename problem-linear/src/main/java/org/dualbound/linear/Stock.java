package org.dualbound.linear;

/**
 * A number of the state, within one period.
 *
 * @param now the value that the period is handed
 * @param next the value that it hands on, which is a decision; tie it down with a constraint
 */
public record Stock(Linear now, Linear next) {}
