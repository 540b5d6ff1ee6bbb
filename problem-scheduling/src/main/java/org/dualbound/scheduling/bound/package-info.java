/** The bounds that take one class each. */
@NullMarked
package org.dualbound.scheduling.bound;

import org.jspecify.annotations.NullMarked;
