/** A model that is ready to study, made from data or built in code. */
@NullMarked
package org.dualbound.engine.model;

import org.jspecify.annotations.NullMarked;
