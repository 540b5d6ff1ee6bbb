/** Offers the problem, its policies and its bound to the engine. */
@NullMarked
package org.dualbound.linear.provider;

import org.jspecify.annotations.NullMarked;
