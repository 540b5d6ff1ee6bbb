/** What a general method is, and what it is given to work with. */
@NullMarked
package org.dualbound.engine.method;

import org.jspecify.annotations.NullMarked;
