/**
 * Importance sampling: a pilot run looks in the tails, and tilts the paths towards what matters
 * there.
 */
@NullMarked
package org.dualbound.engine.run.tails;

import org.jspecify.annotations.NullMarked;
