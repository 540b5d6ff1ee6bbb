/**
 * Reads instance files, the tables that they name, and scenario files. Values keep the text that
 * was written and the place where it stands, so that the parameter decides how a value is read and
 * every error can point at it.
 *
 * <p>A table passes through these steps:
 *
 * <ol>
 *   <li>{@code CsvGrid} or {@code SheetGrid} streams its cells, as a {@code CellGrid}.
 *   <li>{@code SourceTable} finds the {@code Header}, and keeps the columns that may be read.
 *   <li>{@code RowFilter} chooses rows, and leaves out {@code Totals}.
 *   <li>{@code RowTable} and {@code ColumnLayout} match keys to columns. {@code ValueColumn} reads
 *       a cell as a number with its {@code Measure}, and {@code History} gathers observations.
 *   <li>{@code Units} brings the durations of the whole instance to one unit.
 * </ol>
 */
@NullMarked
package org.dualbound.app.input;

import org.jspecify.annotations.NullMarked;
