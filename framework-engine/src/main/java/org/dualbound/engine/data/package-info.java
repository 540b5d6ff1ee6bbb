/** Records as plain data, and plain data as JSON. */
@NullMarked
package org.dualbound.engine.data;

import org.jspecify.annotations.NullMarked;
