/** The value function that the policy and the bound {@code recall} share with the exact solver. */
@NullMarked
package org.dualbound.search.solver.recall;

import org.jspecify.annotations.NullMarked;
