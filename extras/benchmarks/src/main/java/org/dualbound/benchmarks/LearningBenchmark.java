package org.dualbound.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.finmath.exception.CalculationException;
import net.finmath.montecarlo.assetderivativevaluation.MonteCarloBlackScholesModel;
import net.finmath.montecarlo.assetderivativevaluation.products.BermudanOption;
import net.finmath.montecarlo.assetderivativevaluation.products.BermudanOption.ExerciseMethod;
import net.finmath.time.TimeDiscretizationFromArray;
import org.dualbound.api.DecisionProcess;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.certify.text.Figures;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Estimate;
import org.example.bermudan.Market;
import org.example.bermudan.MaxCall;
import org.example.gallery.battery.Battery;
import org.example.gallery.put.Put;

/** What the engine certifies from a model alone, and how fast. */
final class LearningBenchmark {
  private static final Dualbound ENGINE = Dualbound.create();
  private static final Put PUT = new Put(36, 40, 0.06, 0.2, 1, 50);

  private LearningBenchmark() {}

  static void gaps() {
    Benchmarks.header("Model", "Known optimum", "Interval", "Certified", "Paths", "Seconds");
    row("Put, spot 36", "4.478", PUT);
    row("Put, spot 44", "1.110", new Put(44, 40, 0.06, 0.2, 1, 50));
    row("Battery, 4 steps", "30.21", new Battery(48, 4));
    row("Battery, 100 steps", "30.21", new Battery(48, 100));
    row("Inventory, five periods", "293.9435", new PlainModels.Backorders());
    row("Call on 3 assets, no features", "", new PlainModels.DearestCall(3));
    row("Call on 2 assets", "13.902", call(2));
    row("Call on 5 assets", "26.138 to 26.174", call(5));
    row("Call on 20 assets", "51.549 to 51.803", call(20));
  }

  private static MaxCall call(int assets) {
    return new MaxCall(new Market(assets, 100, 0.05, 0.1, 0.2), 100, 3, 9);
  }

  private static void row(String name, String known, DecisionProcess<?, ?, ?> model) {
    Certificate result = ENGINE.study(model).certify();
    System.out.printf(
        "| %s | %s | %s | %.2g%% | %,d | %.1f |%n",
        name,
        known,
        interval(result),
        100 * result.gap().relativeUpper(),
        result.paths(),
        seconds(result));
    result.doubts().forEach(System.out::println);
  }

  /** Reaches from the far end of the policy's 95% interval to the limit on the optimum. */
  private static String interval(Certificate result) {
    double[] ends = ends(result);
    return "%.4f to %.4f".formatted(Math.min(ends[0], ends[1]), Math.max(ends[0], ends[1]));
  }

  private static double[] ends(Certificate result) {
    Figures figures = new Figures(result);
    Estimate value = figures.policy(result.gap().policy()).value();
    return new double[] {
      value.mean() - result.sense().sign() * figures.margin(value),
      figures.bound(result.gap().bound()).limit()
    };
  }

  private static double seconds(Certificate result) {
    return result.setupSeconds() + result.pathSeconds();
  }

  /** finmath's call pays the notional times the price less the strike, so -1 makes it a put. */
  static void finmath() throws CalculationException {
    Benchmarks.header("The put at spot 36", "From below", "From above", "Width", "Seconds");
    Certificate result = ENGINE.study(PUT).certify();
    double[] ours = ends(result);
    peerRow("Dualbound, default run", ours[0], ours[1], seconds(result));
    long start = System.nanoTime();
    var times = new TimeDiscretizationFromArray(0.0, PUT.dates(), PUT.years() / PUT.dates());
    var market =
        new MonteCarloBlackScholesModel(times, 100_000, PUT.spot(), PUT.rate(), PUT.volatility());
    double[] dates = Arrays.copyOfRange(times.getAsDoubleArray(), 1, PUT.dates() + 1);
    double[] notionals = DoubleStream.generate(() -> -1).limit(dates.length).toArray();
    double[] strikes = DoubleStream.generate(PUT::strike).limit(dates.length).toArray();
    double below =
        new BermudanOption(dates, notionals, strikes, ExerciseMethod.ESTIMATE_COND_EXPECTATION)
            .getValue(market);
    double above =
        new BermudanOption(dates, notionals, strikes, ExerciseMethod.UPPER_BOUND_METHOD)
            .getValue(market);
    peerRow("finmath-lib, 100,000 paths", below, above, (System.nanoTime() - start) / 1e9);
  }

  private static void peerRow(String name, double below, double above, double seconds) {
    System.out.printf(
        "| %s | %.4f | %.4f | %.3g%% | %.1f |%n",
        name, below, above, 100 * (above - below) / below, seconds);
  }

  /** Under 100 paths there is no search of the tails, which the code by hand lacks too. */
  static void byHand() {
    Benchmarks.header("Battery", "Fit, ms", "By hand", "Ratio", "A path, µs", "By hand", "Ratio");
    for (int levels : new int[] {4, 100}) {
      int samples = 32;
      Settings settings =
          Settings.builder()
              .policies(List.of("learned"))
              .penalties(List.of("learned"))
              .nestedSamples(samples)
              .paths(99)
              .threads(1)
              .build();
      double[] general = {Double.MAX_VALUE, Double.MAX_VALUE};
      double[] hand = general.clone();
      for (int round = 0; round < (levels == 4 ? 4 : 2); round++) {
        Certificate result = ENGINE.study(new Battery(48, levels)).certify(settings);
        general[0] = Math.min(general[0], result.setupSeconds());
        general[1] = Math.min(general[1], result.pathSeconds() / result.paths());
        HandWrittenBattery byHand = new HandWrittenBattery(levels, samples);
        long start = System.nanoTime();
        byHand.fit(levels == 4 ? 400 : 120); // As many training paths as the engine takes.
        long fitted = System.nanoTime();
        double bound =
            IntStream.range(0, 1000).mapToDouble(path -> byHand.path()[1]).average().orElseThrow();
        hand[0] = Math.min(hand[0], (fitted - start) / 1e9);
        hand[1] = Math.min(hand[1], (System.nanoTime() - fitted) / 1e12);
        Benchmarks.requireEqual(
            new Figures(result).bound("learned").value().mean(), bound, 0.003, "The code by hand");
      }
      System.out.printf(
          "| %d steps | %,.0f | %,.0f | %.1f | %,.0f | %,.0f | %.1f |%n",
          levels,
          1e3 * general[0],
          1e3 * hand[0],
          general[0] / hand[0],
          1e6 * general[1],
          1e6 * hand[1],
          general[1] / hand[1]);
    }
  }
}
