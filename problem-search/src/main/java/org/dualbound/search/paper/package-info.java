/** The prices, penalties and inner problems of section 5 and Appendix D. */
@NullMarked
package org.dualbound.search.paper;

import org.jspecify.annotations.NullMarked;
