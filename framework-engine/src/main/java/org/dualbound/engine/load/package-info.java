/** Makes a model ready to study, from data or from code, and works out its structure. */
@NullMarked
package org.dualbound.engine.load;

import org.jspecify.annotations.NullMarked;
