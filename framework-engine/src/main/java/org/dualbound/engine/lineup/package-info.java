/** Chooses and makes the policies and penalties of a run. */
@NullMarked
package org.dualbound.engine.lineup;

import org.jspecify.annotations.NullMarked;
