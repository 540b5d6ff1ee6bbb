package org.dualbound.engine.result;

/**
 * What is won by switching from a policy to the one that the run recommends, for gains and costs
 * alike. It is measured on common paths. No policy beats the optimum, so the first policy loses at
 * least this much.
 *
 * @param to the recommended policy's id
 * @param value the mean difference; negative if switching would lose
 * @param atLeast a one-sided limit, which holds for all the savings of a run at once; never
 *     negative
 */
public record Saving(String to, Estimate value, double atLeast) {}
