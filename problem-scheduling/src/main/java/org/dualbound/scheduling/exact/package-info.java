/** The exact optimum of small instances. */
@NullMarked
package org.dualbound.scheduling.exact;

import org.jspecify.annotations.NullMarked;
