package org.dualbound.app.input.value;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualbound.app.input.grid.CellGrid.Cell;
import org.dualbound.app.input.grid.Place;
import org.jspecify.annotations.Nullable;

/** Reads the dates of one table. One such as 03/04/2025 is settled by the others, or refused. */
public final class DateStyle {
  private static final Pattern NUMERIC =
      Pattern.compile("\\D{0,11}(\\d\\d?)[-/](\\d\\d?)[-/]\\d\\d");

  private final List<Iterable<Cell>> columns;
  private @Nullable Boolean dayFirst;

  public DateStyle(@Nullable Boolean declared, List<Iterable<Cell>> columns) {
    this.dayFirst = declared;
    this.columns = columns;
  }

  /** Returns the timestamp, or null for other text. */
  public @Nullable Timestamp read(String text, Place place) {
    return Timestamp.parse(text, () -> isDayFirst(text, place));
  }

  private boolean isDayFirst(String text, Place place) {
    if (dayFirst == null) {
      boolean days = false;
      boolean months = false;
      for (Iterable<Cell> column : columns) {
        for (Cell cell : column) {
          Matcher date = NUMERIC.matcher(cell.text());
          if (date.lookingAt()) {
            days |= Integer.parseInt(date.group(1)) > 12;
            months |= Integer.parseInt(date.group(2)) > 12;
          }
        }
      }
      if (days == months) {
        throw place.error(
            "%s may start with its day or its month. Declare {file: ..., dates: day-first} or month-first.",
            Place.quote(text));
      }
      dayFirst = days;
    }
    return dayFirst;
  }
}
