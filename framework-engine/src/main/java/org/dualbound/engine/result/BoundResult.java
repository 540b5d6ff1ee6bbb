package org.dualbound.engine.result;

import java.util.Map;

/**
 * The bound from one penalty.
 *
 * @param value the mean of the proven inner bounds
 * @param limit a one-sided confidence limit on that mean, and so on the optimum
 * @param solvedShare the share of paths whose inner problem was solved to the tolerance
 * @param slack the mean distance from the proven inner bound to the best solution known
 * @param weights for a tuned mix, the weight of each penalty in it; otherwise empty
 */
public record BoundResult(
    Estimate value, double limit, double solvedShare, double slack, Map<String, Double> weights) {}
