/** Compiles a model's source file into a plugin, and writes starters. */
@NullMarked
package org.dualbound.app.source;

import org.jspecify.annotations.NullMarked;
