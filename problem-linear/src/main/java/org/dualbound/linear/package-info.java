/**
 * Models with continuous decisions under linear constraints. Start at {@link
 * org.dualbound.linear.LinearModel}.
 */
@NullMarked
package org.dualbound.linear;

import org.jspecify.annotations.NullMarked;
