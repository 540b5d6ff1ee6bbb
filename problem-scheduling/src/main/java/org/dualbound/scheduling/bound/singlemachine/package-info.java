/** The inner problem of the bound {@code single-machine}. */
@NullMarked
package org.dualbound.scheduling.bound.singlemachine;

import org.jspecify.annotations.NullMarked;
