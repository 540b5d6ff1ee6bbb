/** Policies that select by price, and the fast code that runs and charges them. */
@NullMarked
package org.dualbound.search.policy;

import org.jspecify.annotations.NullMarked;
