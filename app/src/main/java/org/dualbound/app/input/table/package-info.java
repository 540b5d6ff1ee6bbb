/**
 * Turns a table's rows into a problem's keys. {@code SourceTable} finds the header, {@code
 * RowFilter} chooses rows, {@code ColumnLayout} matches keys to columns, and {@code RuledTable}
 * asks the problem.
 */
@NullMarked
package org.dualbound.app.input.table;

import org.jspecify.annotations.NullMarked;
