/**
 * Turns the bytes of CSV files and workbooks into cells, each with its place and the unit that it
 * shows.
 */
@NullMarked
package org.dualbound.app.input.grid;

import org.jspecify.annotations.NullMarked;
