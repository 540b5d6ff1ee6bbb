/** The services that this module provides. */
@NullMarked
package org.dualbound.scheduling.provider;

import org.jspecify.annotations.NullMarked;
