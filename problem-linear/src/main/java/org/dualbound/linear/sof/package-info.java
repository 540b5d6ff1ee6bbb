/** Reads StochOptFormat 1. */
@NullMarked
package org.dualbound.linear.sof;

import org.jspecify.annotations.NullMarked;
