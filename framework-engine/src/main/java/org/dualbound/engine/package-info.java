/** The engine's front door. Start at {@code Dualbound}. */
@NullMarked
package org.dualbound.engine;

import org.jspecify.annotations.NullMarked;
