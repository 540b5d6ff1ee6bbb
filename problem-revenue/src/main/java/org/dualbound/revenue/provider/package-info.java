/** The problem {@code revenue} and its policies, as providers. */
@NullMarked
package org.dualbound.revenue.provider;

import org.jspecify.annotations.NullMarked;
