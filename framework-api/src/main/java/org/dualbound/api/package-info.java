/**
 * Models, policies and penalties. Equation numbers refer to Balseiro and Brown, "Approximations to
 * Stochastic Dynamic Programs via Information Relaxation Duality" (2018).
 */
@NullMarked
package org.dualbound.api;

import org.jspecify.annotations.NullMarked;
