package org.dualbound.engine.result;

/**
 * An estimated mean.
 *
 * @param mean the estimate
 * @param stdError its standard error; zero when every path was visited
 */
public record Estimate(double mean, double stdError) {}
