/** Brackets the optimum of a model with no last period. */
@NullMarked
package org.dualbound.engine.stationary;

import org.jspecify.annotations.NullMarked;
