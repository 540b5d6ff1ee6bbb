/**
 * The machinery that works on any model: one index of states, a table of their transitions for
 * means, a search of their moves on one path, and the charges and simulation of section 2 of the
 * paper.
 */
@NullMarked
package org.dualbound.engine.graph;

import org.jspecify.annotations.NullMarked;
