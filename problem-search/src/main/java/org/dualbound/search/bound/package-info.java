/** The penalties, and the solvers of their inner problems. */
@NullMarked
package org.dualbound.search.bound;

import org.jspecify.annotations.NullMarked;
