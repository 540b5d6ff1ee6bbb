/** What a run may spend: counted work, threads, and time on the clock. */
@NullMarked
package org.dualbound.engine.budget;

import org.jspecify.annotations.NullMarked;
