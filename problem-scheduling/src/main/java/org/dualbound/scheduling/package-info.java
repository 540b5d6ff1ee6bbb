/**
 * Jobs with random times on identical parallel machines (section 4 of the paper). Start at {@link
 * org.dualbound.scheduling.Scheduling}.
 */
@NullMarked
package org.dualbound.scheduling;

import org.jspecify.annotations.NullMarked;
