/** A certificate in words and tables. The app shares it, so that both print alike. */
@NullMarked
package org.dualbound.engine.text;

import org.jspecify.annotations.NullMarked;
