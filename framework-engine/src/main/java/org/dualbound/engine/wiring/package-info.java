/** The Guice bindings of the general methods. */
@NullMarked
package org.dualbound.engine.wiring;

import org.jspecify.annotations.NullMarked;
