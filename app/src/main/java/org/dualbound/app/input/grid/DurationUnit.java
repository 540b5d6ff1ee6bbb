package org.dualbound.app.input.grid;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The units of a duration, from the smallest up, as planners' and build tools spell them. */
public enum DurationUnit {
  NANOSECONDS(1, "ns nanos nanosecond"),
  MICROSECONDS(1e3, "us \u00b5s \u03bcs usec micros microsecond"),
  MILLISECONDS(1e6, "ms msec msecs millis millisecond"),
  SECONDS(1e9, "s sec secs second sek sekunde sekunden secondes segundos"),
  MINUTES(60e9, "m min mins minute minuten minutos"),
  HOURS(3600e9, "h hr hrs hour std stunde stunden heure heures hora horas"),
  DAYS(1, "d dy dys day tag tage jour jours d\u00eda d\u00edas dias"),
  WEEKS(1, "w wk wks week woche wochen semaine semaines semana semanas"),
  MONTHS(1, "mo mos mon mons month monat monate mois meses"),
  YEARS(12, "y yr yrs year jahr jahre");

  private static final Map<String, DurationUnit> SPELLINGS = new HashMap<>();

  static {
    for (DurationUnit unit : values()) {
      SPELLINGS.put(unit.toString(), unit);
      List.of(unit.spellings.split(" ")).forEach(spelling -> SPELLINGS.put(spelling, unit));
    }
  }

  private final double size;
  private final String spellings;

  DurationUnit(double size, String spellings) {
    this.size = size;
    this.spellings = spellings;
  }

  public static @Nullable DurationUnit named(String word) {
    return SPELLINGS.get(word.toLowerCase(Locale.ROOT));
  }

  /** Returns the first of the units that convert to this one without a calendar. */
  public DurationUnit base() {
    return compareTo(HOURS) <= 0 ? NANOSECONDS : this == YEARS ? MONTHS : this;
  }

  /** Returns how many of its {@link #base} it holds. */
  public double size() {
    return size;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
