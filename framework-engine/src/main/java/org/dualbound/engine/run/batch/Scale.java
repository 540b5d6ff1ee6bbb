package org.dualbound.engine.run.batch;

/**
 * The size of a lineup's values, as a few trial paths show it.
 *
 * @param magnitude the mean size of the policies' rewards and charges
 * @param spread how far apart the rewards lie, beyond rounding; no shift of them all changes it
 */
public record Scale(double magnitude, double spread) {}
