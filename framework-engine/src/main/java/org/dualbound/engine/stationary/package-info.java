/**
 * The method for stationary models: the optimum or a proven bracket on it, the policy {@code
 * optimal}, the bound {@code ideal} and the value of any policy. Costs are negated on the way in,
 * so every figure named a gain is to be maximised.
 */
@NullMarked
package org.dualbound.engine.stationary;

import org.jspecify.annotations.NullMarked;
