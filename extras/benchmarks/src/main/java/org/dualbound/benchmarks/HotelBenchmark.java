package org.dualbound.benchmarks;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.result.BoundResult;
import org.dualbound.engine.result.Certificate;
import org.dualbound.revenue.Hotel;
import org.dualbound.revenue.RevenueModel;
import org.dualbound.revenue.Stay;

/** Default runs on made-up hotels of 100 rooms, which are asked for 1.3 times over. */
final class HotelBenchmark {
  private static final Dualbound ENGINE = Dualbound.create();
  private static final int ROOMS = 100;

  /** The share of the stays of each length, from one night. */
  private static final double[] LENGTHS = {0.30, 0.25, 0.17, 0.10, 0.07, 0.05, 0.06};

  private static final double MEAN_LENGTH = 2.78;

  private HotelBenchmark() {}

  static void run() {
    Benchmarks.header(
        "Nights", "Periods", "`priced` earns", "Optimum at most", "Certified", "Seconds");
    for (int nights : new int[] {7, 30, 365}) {
      RevenueModel model = new RevenueModel(hotel(nights));
      Certificate result = ENGINE.study(model).certify();
      System.out.printf(
          "| %d | %,d | %,.0f | %,.0f | %.2f%% | %.0f |%n",
          nights,
          model.periods(),
          Objects.requireNonNull(result.policies().get("priced")).value().mean(),
          result.bounds().values().stream().mapToDouble(BoundResult::limit).min().orElseThrow(),
          100 * result.gap().relativeUpper(),
          result.setupSeconds() + result.pathSeconds());
    }
  }

  /** Saver requests pay 65% of the rate, and come earlier than flexible ones. */
  private static Hotel hotel(int nights) {
    SplittableRandom random = new SplittableRandom(1);
    double[] rates = random.doubles(nights, 120, 190).toArray();
    List<Stay> stays = new ArrayList<>();
    for (int first = 0; first < nights; first++) {
      LocalDate arrival = LocalDate.of(2026, 1, 1).plusDays(first);
      double arrivals = 1.3 * ROOMS / MEAN_LENGTH * random.nextDouble(0.6, 1.4);
      for (int length = 1; length <= Math.min(LENGTHS.length, nights - first); length++) {
        double price = Arrays.stream(rates, first, first + length).sum();
        double requests = arrivals * LENGTHS[length - 1];
        stays.add(
            new Stay(
                "flexible", arrival, length, price, 0.4 * requests, Distributions.exponential(15)));
        stays.add(
            new Stay(
                "saver",
                arrival,
                length,
                0.65 * price,
                0.6 * requests,
                Distributions.exponential(45)));
      }
    }
    return new Hotel(ROOMS, Map.of(), stays);
  }
}
