package org.dualbound.api;

import java.util.function.ToDoubleFunction;

/**
 * A theorem that limits the gap between one policy and a penalty's bound, as in (7).
 *
 * @param policy the id of the policy that it speaks of
 * @param limit the right-hand side on a path, which it must neither change nor keep
 * @param pathwise whether it holds on every path, and not just in the mean. If so, the engine stops
 *     at a path where the proven inner bound is further than this from the policy's penalized value
 */
public record Guarantee(String policy, ToDoubleFunction<double[]> limit, boolean pathwise) {}
