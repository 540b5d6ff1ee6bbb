/** Instances as plain data, and their check against a problem's parameters. */
@NullMarked
package org.dualbound.engine.instance;

import org.jspecify.annotations.NullMarked;
