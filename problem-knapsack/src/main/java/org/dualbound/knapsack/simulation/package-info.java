/** Runs policies and charges penalties without building states. */
@NullMarked
package org.dualbound.knapsack.simulation;

import org.jspecify.annotations.NullMarked;
