/**
 * Reads instance files and all that they name. Each of {@code grid}, {@code document}, {@code
 * value}, {@code table} and {@code scenario} uses only those before it.
 */
@NullMarked
package org.dualbound.app.input;

import org.jspecify.annotations.NullMarked;
