/**
 * The method for models with no last period: a proven bracket on the optimum, the policy {@code
 * optimal}, the bound {@code ideal} and the value of any policy. Every figure named a gain is to be
 * maximised.
 */
@NullMarked
package org.dualbound.engine.method.endless;

import org.jspecify.annotations.NullMarked;
