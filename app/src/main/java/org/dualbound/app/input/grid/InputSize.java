package org.dualbound.app.input.grid;

import java.util.Locale;
import org.dualbound.api.LimitException;

/** How much input is accepted. Each limit is far above real use, and is met before memory ends. */
public enum InputSize {
  INSTANCE_BYTES(64_000_000, "bytes in an instance file", "Move the rows to a CSV file."),
  TABLE_BYTES(256_000_000, "bytes in a table file", "Keep only the rows and columns needed."),
  UNPACKED_BYTES(512_000_000, "bytes in an unpacked workbook", "Save the sheet as CSV."),
  CELLS(20_000_000, "cells in a table", "Keep only the rows and columns needed."),
  ROWS(
      1_000_000,
      "rows of an instance",
      "Choose fewer with 'where', or gather them with 'groupBy'."),
  YAML_LINE(2_000_000, "characters in a line of YAML", "Break the line, or use JSON."),
  NESTING(50, "levels of nesting", "Look for brackets that are not closed."),
  ALIASED_VALUES(2_000_000, "values copied by YAML aliases", "Repeat a row with 'count'.");

  private final long most;
  private final String what;
  private final String remedy;

  InputSize(long most, String what, String remedy) {
    this.most = most;
    this.what = what;
    this.remedy = remedy;
  }

  public long most() {
    return most;
  }

  public void check(long amount, Place place) {
    if (amount > most) {
      throw new LimitException(
          String.format(
              Locale.ROOT, "%s: This passes the limit of %,d %s. %s", place, most, what, remedy));
    }
  }
}
