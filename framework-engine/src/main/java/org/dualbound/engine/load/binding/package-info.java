/** Checks the plain data of an instance against a problem's parameters. */
@NullMarked
package org.dualbound.engine.load.binding;

import org.jspecify.annotations.NullMarked;
