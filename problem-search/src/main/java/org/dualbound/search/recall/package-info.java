/** A value function of time, capacity and kept rewards, with its policy and penalty. */
@NullMarked
package org.dualbound.search.recall;

import org.jspecify.annotations.NullMarked;
