/** Policies that are other programs. */
@NullMarked
package org.dualbound.app.external;

import org.jspecify.annotations.NullMarked;
