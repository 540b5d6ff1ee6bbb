/** How the policies order the jobs. */
@NullMarked
package org.dualbound.scheduling.policy;

import org.jspecify.annotations.NullMarked;
