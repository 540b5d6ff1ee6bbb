/** Stochastic dual dynamic programming (Pereira and Pinto, 1991) on a graph of stages. */
@NullMarked
package org.dualbound.linear.cuts;

import org.jspecify.annotations.NullMarked;
