/** The commands and their options. Start at {@code Main}. */
@NullMarked
package org.dualbound.app;

import org.jspecify.annotations.NullMarked;
