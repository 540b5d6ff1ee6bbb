/** Policies and bounds from value functions of the remaining capacity. */
@NullMarked
package org.dualbound.knapsack.tight;

import org.jspecify.annotations.NullMarked;
