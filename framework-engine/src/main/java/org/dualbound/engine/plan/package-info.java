/** Plans a run from the structure and the settings, and then makes its policies and penalties. */
@NullMarked
package org.dualbound.engine.plan;

import org.jspecify.annotations.NullMarked;
