/** The engine's front door. Start at {@link org.dualbound.engine.Dualbound}. */
@NullMarked
package org.dualbound.engine;

import org.jspecify.annotations.NullMarked;
