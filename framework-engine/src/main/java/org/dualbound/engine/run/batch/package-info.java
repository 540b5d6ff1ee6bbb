/** Runs ranges of paths, on threads or on a cluster. */
@NullMarked
package org.dualbound.engine.run.batch;

import org.jspecify.annotations.NullMarked;
