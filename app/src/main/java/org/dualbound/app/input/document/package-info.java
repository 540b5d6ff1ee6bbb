/** Reads YAML and JSON into values that keep their text and their place. */
@NullMarked
package org.dualbound.app.input.document;

import org.jspecify.annotations.NullMarked;
