/** The three services that a JAR can provide, and the parameters of a problem. */
@NullMarked
package org.dualbound.api.plugin;

import org.jspecify.annotations.NullMarked;
