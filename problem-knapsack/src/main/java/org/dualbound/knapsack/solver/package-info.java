/** An instance as plain data, and the algorithms on it that several methods share. */
@NullMarked
package org.dualbound.knapsack.solver;

import org.jspecify.annotations.NullMarked;
