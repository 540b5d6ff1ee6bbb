/** What the engine reports. Only the engine constructs these records; they may gain components. */
@NullMarked
package org.dualbound.engine.result;

import org.jspecify.annotations.NullMarked;
