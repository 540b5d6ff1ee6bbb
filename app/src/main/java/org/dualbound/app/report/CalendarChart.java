package org.dualbound.app.report;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.time.format.TextStyle;
import java.util.Locale;
import java.util.SortedMap;
import org.dualbound.api.PriceCalendar;

/** Prices by date, as a calendar of months whose days are shaded by price. */
final class CalendarChart {
  /** Any darker, and the figures would be hard to read. */
  private static final double DARKEST = 45;

  private CalendarChart() {}

  static Html of(PriceCalendar calendar) {
    SortedMap<LocalDate, Double> prices = calendar.prices();
    double most = prices.values().stream().mapToDouble(price -> price).max().orElse(0);
    Html html = new Html().add("<p class=\"aside\">%s</p><div class=\"maps\">", calendar.summary());
    for (YearMonth month : prices.keySet().stream().map(YearMonth::from).distinct().toList()) {
      html.add(
          "<figure><figcaption><b>%s</b></figcaption><div class=\"month\">",
          month.format(DateTimeFormatter.ofPattern("MMMM uuuu", Locale.ENGLISH)));
      for (DayOfWeek day : DayOfWeek.values()) {
        html.add("<small>%s</small>", day.getDisplayName(TextStyle.SHORT, Locale.ENGLISH));
      }
      for (int day = 1; day <= month.lengthOfMonth(); day++) {
        Double price = prices.get(month.atDay(day));
        html.add(
            "<div style=\"grid-column: %d; --shade: %.0f%%\"><small>%d</small>%s</div>",
            month.atDay(day).getDayOfWeek().getValue(),
            price == null || most <= 0 ? 0 : DARKEST * Math.max(0, price) / most,
            day,
            price == null ? "" : String.format(Locale.ROOT, most < 10 ? "%.2f" : "%.0f", price));
      }
      html.raw("</div></figure>");
    }
    return html.raw("</div>");
  }
}
