/** Results as text, JSON and CSV. Nothing here touches a file or the console. */
@NullMarked
package org.dualbound.app.output;

import org.jspecify.annotations.NullMarked;
