/** The exact optimum of small instances. */
@NullMarked
package org.dualbound.knapsack.exact;

import org.jspecify.annotations.NullMarked;
