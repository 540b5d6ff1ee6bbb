package org.dualbound.revenue;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.dualbound.api.Explanation;
import org.dualbound.api.PriceCalendar;
import org.dualbound.api.coupled.PartWorth;

/** A hotel's bid prices by night, days before it and rooms left. */
record RoomPrices(RevenueModel model, BookingDays days, PartWorth worth) {
  private static final List<Integer> DAYS_BEFORE = List.of(90, 60, 30, 14, 7, 3, 0);

  Explanation table() {
    List<List<Object>> rows = new ArrayList<>();
    LocalDate opening = days.date(0);
    for (int night = 0; night < days.nights.size(); night++) {
      addRow(rows, night, opening, 0, model.parts().get(night).initial());
    }
    for (int night = 0; night < days.nights.size(); night++) {
      for (int before : DAYS_BEFORE) {
        LocalDate day = days.nights.get(night).minusDays(before);
        int period = days.period(day, -1);
        // Each number of rooms is three fifths of the last, as prices change fastest near none.
        for (int left = model.parts().get(night).initial();
            left > 0 && day.isAfter(opening);
            left = left > 5 ? left * 3 / 5 : left - 1) {
          addRow(rows, night, day, period, left);
        }
      }
    }
    return new Explanation(
        "Accept a stay if it pays at least the sum of its nights' bid prices. Look each up by the days before arrival on that night, and the rooms left. The first rows hold when booking opens.",
        List.of("night", "days before arrival", "rooms left", "bid price"),
        rows);
  }

  private void addRow(List<List<Object>> rows, int night, LocalDate day, int period, int left) {
    LocalDate date = days.nights.get(night);
    int spare = model.resources().get(night).capacity() - model.parts().get(night).initial();
    if (left > 0) {
      rows.add(
          List.of(
              date.toString(),
              date.toEpochDay() - day.toEpochDay(),
              left + spare,
              price(period, night, left)));
    }
  }

  /** To the cent, so that a night that will not fill shows 0. */
  private double price(int period, int night, int left) {
    return Math.round(
            100 * (worth.after(period, night, left) - worth.after(period, night, left - 1)))
        / 100.0;
  }

  PriceCalendar calendar() {
    SortedMap<LocalDate, Double> prices = new TreeMap<>();
    for (int night = 0; night < days.nights.size(); night++) {
      int rooms = model.parts().get(night).initial();
      if (rooms > 0) {
        prices.put(days.nights.get(night), price(0, night, rooms));
      }
    }
    return new PriceCalendar(
        "The least to take for a room on each night, when booking opens. It rises if rooms sell faster than expected.",
        prices);
  }
}
