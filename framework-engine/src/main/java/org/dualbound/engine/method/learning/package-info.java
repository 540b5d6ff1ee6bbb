/**
 * The method that fits a value function to any model, for the policy and penalty {@code learned}.
 */
@NullMarked
package org.dualbound.engine.method.learning;

import org.jspecify.annotations.NullMarked;
