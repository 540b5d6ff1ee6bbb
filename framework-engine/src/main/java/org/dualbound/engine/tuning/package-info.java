/** Fits the weights of a mix of penalties on training paths. */
@NullMarked
package org.dualbound.engine.tuning;

import org.jspecify.annotations.NullMarked;
