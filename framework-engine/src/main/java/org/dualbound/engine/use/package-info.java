/** A policy after its run: as lines of JSON, as a file, and as a table or a map of its rule. */
@NullMarked
package org.dualbound.engine.use;

import org.jspecify.annotations.NullMarked;
