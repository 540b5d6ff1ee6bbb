/** The policies that sellers use today. */
@NullMarked
package org.dualbound.revenue.policy;

import org.jspecify.annotations.NullMarked;
