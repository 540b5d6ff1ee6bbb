/**
 * The method for small finite models: the optimum, the policy {@code optimal} and the penalty
 * {@code ideal}.
 */
@NullMarked
package org.dualbound.engine.method.exact;

import org.jspecify.annotations.NullMarked;
