/** The policies, penalties and guarantees of the paper's section 3 and appendix B. */
@NullMarked
package org.dualbound.knapsack.paper;

import org.jspecify.annotations.NullMarked;
