/** The services that this module provides. */
@NullMarked
package org.dualbound.search.provider;

import org.jspecify.annotations.NullMarked;
