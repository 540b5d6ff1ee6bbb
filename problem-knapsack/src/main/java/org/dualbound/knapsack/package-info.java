/** The stochastic knapsack and covering models, for those who write policies and penalties. */
@NullMarked
package org.dualbound.knapsack;

import org.jspecify.annotations.NullMarked;
