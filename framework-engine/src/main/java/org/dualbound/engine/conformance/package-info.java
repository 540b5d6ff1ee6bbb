/** Checks that plugins keep their obligations. */
@NullMarked
package org.dualbound.engine.conformance;

import org.jspecify.annotations.NullMarked;
