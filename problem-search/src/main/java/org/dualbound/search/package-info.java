/** Sequential search for the best alternatives (section 5 of Balseiro and Brown, 2018). */
@NullMarked
package org.dualbound.search;

import org.jspecify.annotations.NullMarked;
