/** Network revenue management. Start at {@link org.dualbound.revenue.RevenueModel}. */
@NullMarked
package org.dualbound.revenue;

import org.jspecify.annotations.NullMarked;
