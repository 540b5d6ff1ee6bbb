/** Where sample paths come from, and how they are laid out. */
@NullMarked
package org.dualbound.engine.run.paths;

import org.jspecify.annotations.NullMarked;
