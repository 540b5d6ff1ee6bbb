/** Running statistics whose memory does not grow with the number of paths. */
@NullMarked
package org.dualbound.engine.certify.statistics;

import org.jspecify.annotations.NullMarked;
