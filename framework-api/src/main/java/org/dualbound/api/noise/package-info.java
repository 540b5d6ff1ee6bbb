/** Sources of randomness, their distributions and their draws. */
@NullMarked
package org.dualbound.api.noise;

import org.jspecify.annotations.NullMarked;
