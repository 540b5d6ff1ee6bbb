/** The machinery of section 2 of the paper, which works on any model. */
@NullMarked
package org.dualbound.engine.generic;

import org.jspecify.annotations.NullMarked;
