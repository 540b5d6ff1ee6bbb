/** Plays a step model on the numbers of a path, or down every outcome. */
@NullMarked
package org.dualbound.engine.load.steps;

import org.jspecify.annotations.NullMarked;
