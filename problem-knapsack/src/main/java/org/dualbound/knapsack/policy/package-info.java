/** The policies that look at the room that is left. */
@NullMarked
package org.dualbound.knapsack.policy;

import org.jspecify.annotations.NullMarked;
