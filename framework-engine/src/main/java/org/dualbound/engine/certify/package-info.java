/** From the rows of the paths to estimates, limits and notes. */
@NullMarked
package org.dualbound.engine.certify;

import org.jspecify.annotations.NullMarked;
