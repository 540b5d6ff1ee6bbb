/** Solvers for the deterministic problems that a clairvoyant faces. */
@NullMarked
package org.dualbound.knapsack.inner;

import org.jspecify.annotations.NullMarked;
