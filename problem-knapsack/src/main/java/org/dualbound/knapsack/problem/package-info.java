/** The keys of instance files. */
@NullMarked
package org.dualbound.knapsack.problem;

import org.jspecify.annotations.NullMarked;
