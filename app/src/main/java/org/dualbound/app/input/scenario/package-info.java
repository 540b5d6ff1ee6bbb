/** Reads paths from a table or from a history. */
@NullMarked
package org.dualbound.app.input.scenario;

import org.jspecify.annotations.NullMarked;
