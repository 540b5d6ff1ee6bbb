/** Prices the links between a model's parts, and solves it part by part. */
@NullMarked
package org.dualbound.engine.method.coupled;

import org.jspecify.annotations.NullMarked;
