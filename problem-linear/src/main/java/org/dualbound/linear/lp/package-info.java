/** One period's linear program, and a dual simplex method for it. All values are costs. */
@NullMarked
package org.dualbound.linear.lp;

import org.jspecify.annotations.NullMarked;
