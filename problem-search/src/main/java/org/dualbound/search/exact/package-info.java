/** The exact optimum. */
@NullMarked
package org.dualbound.search.exact;

import org.jspecify.annotations.NullMarked;
