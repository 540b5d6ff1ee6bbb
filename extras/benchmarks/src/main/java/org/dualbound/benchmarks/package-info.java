/** Measures tightness and speed. Each section prints one Markdown table. */
@NullMarked
package org.dualbound.benchmarks;

import org.jspecify.annotations.NullMarked;
