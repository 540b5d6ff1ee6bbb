/** Reads what the engine cannot check of an instance file. */
@NullMarked
package org.dualbound.scheduling.input;

import org.jspecify.annotations.NullMarked;
