/**
 * Learning on arrays, for a store that trades against a market: all levels are fitted and searched
 * at once.
 */
@NullMarked
package org.dualbound.engine.method.learning.store;

import org.jspecify.annotations.NullMarked;
