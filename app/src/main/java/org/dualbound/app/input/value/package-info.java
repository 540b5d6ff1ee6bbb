/** Reads numbers, dates and durations, and brings them to the units that their keys declare. */
@NullMarked
package org.dualbound.app.input.value;

import org.jspecify.annotations.NullMarked;
