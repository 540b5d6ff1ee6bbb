/** The method that uses the author's approximation: {@code greedy} and {@code continuation}. */
@NullMarked
package org.dualbound.engine.method.greedy;

import org.jspecify.annotations.NullMarked;
