/** Algorithms on primitive arrays. Each object belongs to one thread and reuses its arrays. */
@NullMarked
package org.dualbound.scheduling.solver;

import org.jspecify.annotations.NullMarked;
