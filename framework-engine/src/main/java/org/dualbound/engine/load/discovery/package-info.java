/** Finds providers, and names them when they fail. */
@NullMarked
package org.dualbound.engine.load.discovery;

import org.jspecify.annotations.NullMarked;
