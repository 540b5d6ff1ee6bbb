/** Models made of parts that a few links tie together. Start at {@link CoupledModel}. */
@NullMarked
package org.dualbound.api.coupled;

import org.jspecify.annotations.NullMarked;
