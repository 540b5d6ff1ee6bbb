/** Runs batches of paths as Spark jobs. Nothing here is for other programs to call. */
@NullMarked
package org.dualbound.spark;

import org.jspecify.annotations.NullMarked;
