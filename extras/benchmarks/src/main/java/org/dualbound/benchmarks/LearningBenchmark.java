package org.dualbound.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.finmath.exception.CalculationException;
import net.finmath.montecarlo.assetderivativevaluation.MonteCarloBlackScholesModel;
import net.finmath.montecarlo.assetderivativevaluation.products.BermudanOption;
import net.finmath.montecarlo.assetderivativevaluation.products.BermudanOption.ExerciseMethod;
import net.finmath.time.TimeDiscretizationFromArray;
import org.dualbound.api.DecisionProcess;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.text.Figures;
import org.example.bermudan.Market;
import org.example.bermudan.MaxCall;
import org.example.gallery.battery.Battery;
import org.example.gallery.gas.Gas;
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

  static void steps() {
    Benchmarks.header("Model", "Known optimum", "Interval", "Certified", "Paths", "Seconds");
    row("Pricing", "32.22386", new StepModels.Pricing(20, 200));
    row("Three flights", "56,542.80", new StepModels.Flights(List.of(18, 30, 24)));
    row("Dense matrices", "8.50769", new StepModels.Matrices(100));
    row("Car rental", "421.414", new StepModels.Rental());
    row("Job search", "3,615.589", new StepModels.JobSearch(0.99));
  }

  /** Each pair takes turns, and each model reports its faster run. */
  static void interfaces() {
    Benchmarks.header("Model", "As a `PeriodModel`, s", "As a `StepModel`, s", "Ratio");
    compare(
        "Inventory, solved exactly", 12, new PlainModels.Backorders(), new StepModels.Backorders());
    compare(
        "Call on 2 assets, learned",
        2,
        new PlainModels.DearestCall(2),
        new StepModels.DearestCall(2));
  }

  private static void compare(
      String name, int rounds, DecisionProcess<?, ?, ?> periods, DecisionProcess<?, ?, ?> steps) {
    double[] least = {Double.MAX_VALUE, Double.MAX_VALUE};
    for (int round = 0; round < 2 * rounds; round++) {
      DecisionProcess<?, ?, ?> model = round % 2 == 0 ? periods : steps;
      least[round % 2] = Math.min(least[round % 2], seconds(ENGINE.study(model).certify()));
    }
    System.out.printf(
        "| %s | %.2f | %.2f | %.2f |%n", name, least[0], least[1], least[1] / least[0]);
  }

  static void stores() {
    Benchmarks.header("Model", "Known optimum", "Interval", "Certified", "Paths", "Seconds");
    row("Gas, steps of 50", "73,720 to 73,870", new Gas(50, 1500));
    row("Gas, steps of 10", "77,480 to 77,600", new Gas(10, 1500));
    row("Site battery, a week", "", new StepModels.SiteBattery(672, 32));
  }

  /** Each run has the same paths, so that time shows the work of a fit and a path. */
  static void storeGrowth() {
    Benchmarks.header("Battery", "Fit, s", "A path, ms");
    Settings settings =
        Settings.builder()
            .policies(List.of("learned"))
            .penalties(List.of("learned"))
            .paths(99)
            .build();
    var unused = ENGINE.study(new Battery(480, 100)).certify(settings);
    for (Battery battery :
        List.of(new Battery(480, 100), new Battery(4800, 100), new Battery(480, 316))) {
      Certificate result = ENGINE.study(battery).certify(settings);
      System.out.printf(
          "| %,d hours, %d steps | %.2f | %.1f |%n",
          battery.hours(),
          battery.levels(),
          result.setupSeconds(),
          1e3 * result.pathSeconds() / result.paths());
    }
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
    // Other models have been through the same code, as they would have in a long-lived program.
    Settings brief = Settings.builder().paths(20).build();
    Stream.<DecisionProcess<?, ?, ?>>of(new StepModels.SiteBattery(48, 8), new Gas(250, 1500), PUT)
        .forEach(model -> ENGINE.study(model).certify(brief));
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
      for (int round = 0; round < 8; round++) {
        Certificate result = ENGINE.study(new Battery(48, levels)).certify(settings);
        general[0] = Math.min(general[0], result.setupSeconds());
        general[1] = Math.min(general[1], result.pathSeconds() / result.paths());
        HandWrittenBattery byHand = new HandWrittenBattery(levels, samples);
        long start = System.nanoTime();
        byHand.fit(440); // As many training paths as the engine takes.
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
