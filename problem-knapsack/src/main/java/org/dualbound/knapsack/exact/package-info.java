/** What is known with no sampling: the optimum of small instances, and the value of an order. */
@NullMarked
package org.dualbound.knapsack.exact;

import org.jspecify.annotations.NullMarked;
