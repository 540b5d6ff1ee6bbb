/** The bound {@code capacity}: a value of the room left, with prices on items. */
@NullMarked
package org.dualbound.knapsack.bound.capacity;

import org.jspecify.annotations.NullMarked;
