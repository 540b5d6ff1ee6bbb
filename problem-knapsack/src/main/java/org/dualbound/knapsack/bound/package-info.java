/** The penalties of the paper's section 3 and appendix B, and what all penalties share. */
@NullMarked
package org.dualbound.knapsack.bound;

import org.jspecify.annotations.NullMarked;
