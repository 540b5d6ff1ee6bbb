/** Policies that select by price, and their prices. */
@NullMarked
package org.dualbound.search.policy;

import org.jspecify.annotations.NullMarked;
