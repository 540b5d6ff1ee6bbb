/**
 * Reads instance files, the tables that they name, and scenario files. Values keep the text that
 * was written and the place where it stands, so that the parameter decides how a value is read and
 * every error can point at it.
 */
@NullMarked
package org.dualbound.app.input;

import org.jspecify.annotations.NullMarked;
