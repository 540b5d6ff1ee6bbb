/** The services that this module provides. */
@NullMarked
package org.dualbound.knapsack.provider;

import org.jspecify.annotations.NullMarked;
