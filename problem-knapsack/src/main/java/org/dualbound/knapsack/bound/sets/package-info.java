/** The bound {@code sets}: a table over the room and the items left. */
@NullMarked
package org.dualbound.knapsack.bound.sets;

import org.jspecify.annotations.NullMarked;
