/** The one way from a model to a certificate. */
@NullMarked
package org.dualbound.engine.run;

import org.jspecify.annotations.NullMarked;
