/** Fits the weights of a mix of penalties on training paths. */
@NullMarked
package org.dualbound.engine.method.tuning;

import org.jspecify.annotations.NullMarked;
