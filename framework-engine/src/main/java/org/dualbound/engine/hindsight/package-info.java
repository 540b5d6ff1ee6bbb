/** The perfect-information bound, {@code none}. */
@NullMarked
package org.dualbound.engine.hindsight;

import org.jspecify.annotations.NullMarked;
