/** The perfect-information bound, {@code none}. */
@NullMarked
package org.dualbound.engine.method.hindsight;

import org.jspecify.annotations.NullMarked;
