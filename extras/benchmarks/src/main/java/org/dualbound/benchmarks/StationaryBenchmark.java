package org.dualbound.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.dualbound.api.Horizon;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.budget.Workers;
import org.dualbound.engine.graph.Explorer;
import org.dualbound.engine.graph.Transitions;
import org.dualbound.engine.graph.Transitions.Step;
import org.dualbound.engine.load.LoadedModel;
import org.dualbound.engine.load.discovery.Discovery;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.PolicyResult;
import org.dualbound.engine.result.Solution;
import org.example.gallery.lostsales.BaseStockProvider;
import org.example.gallery.lostsales.CappedBaseStockProvider;
import org.example.gallery.lostsales.LostSales;
import org.example.gallery.lostsales.OrderLimits;
import org.example.gallery.queue.CMuProvider;
import org.example.gallery.queue.Queues;
import org.example.gallery.queue.Queues.Customers;

/** Solves the gallery's models with no last period, and times a sweep against a plain loop. */
final class StationaryBenchmark {
  private static final Dualbound ENGINE = Dualbound.create();
  private static final Distribution POISSON = Distributions.poisson(5);
  private static final int[] LOST_SALE_COSTS = {4, 9, 19, 39};

  /** Zipkin (2008), tables 3 and 4: for each lost-sale cost, the lead times 1 to 4. */
  private static final double[][] POISSON_OPTIMA = {
    {4.04, 4.40, 4.60, 4.73},
    {5.44, 6.09, 6.53, 6.84},
    {6.68, 7.66, 8.36, 8.89},
    {7.84, 9.11, 10.04, 10.79}
  };

  private static final double[][] GEOMETRIC_OPTIMA = {
    {9.82, 10.24, 10.47, 10.61},
    {14.51, 15.50, 16.14, 16.58},
    {19.22, 20.89, 22.06, 22.95},
    {23.87, 26.21, 27.96, 29.36}
  };

  private static final int ROUNDS = 15;
  private static final int SWEEPS = 20;

  private StationaryBenchmark() {}

  static void run() {
    sweeps(lostSales(4, 39, POISSON, Horizon.average()));
    optima(POISSON, POISSON_OPTIMA, 4);
    optima(Distributions.geometric(5), GEOMETRIC_OPTIMA, 3);
    losses();
    larger();
    queue();
  }

  static LostSales lostSales(int leadTime, double losing, Distribution demand, Horizon horizon) {
    return new LostSales(
        leadTime, 1, losing, demand, horizon, OrderLimits.of(leadTime, 1, losing, demand));
  }

  private static Solution solve(LostSales model) {
    return ENGINE.study(model).solve(Settings.builder().build(), new RunListener() {});
  }

  private static double seconds(long start) {
    return (System.nanoTime() - start) / 1e9;
  }

  static void optima(Distribution demand, double[][] published, int longest) {
    System.out.println();
    Benchmarks.header(
        demand + ", lost-sale cost",
        "Optima, from lead time 1",
        "Off the published by",
        "Most states",
        "Longest, s");
    for (int row = 0; row < LOST_SALE_COSTS.length; row++) {
      String[] optima = new String[longest];
      double furthest = 0;
      long states = 0;
      double slowest = 0;
      for (int leadTime = 1; leadTime <= longest; leadTime++) {
        long start = System.nanoTime();
        var optimum =
            ENGINE
                .study(lostSales(leadTime, LOST_SALE_COSTS[row], demand, Horizon.average()))
                .exact();
        slowest = Math.max(slowest, seconds(start));
        states = Math.max(states, optimum.states());
        furthest = Math.max(furthest, Math.abs(optimum.value() - published[row][leadTime - 1]));
        optima[leadTime - 1] = "%.4f".formatted(optimum.value());
      }
      System.out.printf(
          "| %d | %s | %.4f | %,d | %.1f |%n",
          LOST_SALE_COSTS[row], String.join(", ", optima), furthest, states, slowest);
    }
  }

  static void losses() {
    System.out.println();
    Benchmarks.header(
        "Lead time 4, lost-sale cost", "`base-stock` loses", "`capped-base-stock` loses", "Run, s");
    for (int losing : LOST_SALE_COSTS) {
      long start = System.nanoTime();
      LostSales model = lostSales(4, losing, POISSON, Horizon.average());
      Certificate result =
          ENGINE
              .study(model)
              .withPolicy(
                  "base-stock", new BaseStockProvider().create(model, new SplittableRandom(1)))
              .withPolicy(
                  "capped-base-stock",
                  new CappedBaseStockProvider().create(model, new SplittableRandom(1)))
              .certify();
      System.out.printf(
          "| %d | %.4f | %.4f | %.1f |%n",
          losing,
          policy(result, "base-stock").gap().upper(),
          policy(result, "capped-base-stock").gap().upper(),
          seconds(start));
    }
  }

  private static PolicyResult policy(Certificate result, String id) {
    return Objects.requireNonNull(result.policies().get(id));
  }

  static void larger() {
    System.out.println();
    Benchmarks.header("Lost-sale cost 4", "At least", "At most", "States", "s");
    printBracket("Lead time 4, 40 periods", lostSales(4, 4, POISSON, Horizon.periods(40)));
    printBracket("Lead time 6, average", lostSales(6, 4, POISSON, Horizon.average()));
  }

  private static void printBracket(String name, LostSales model) {
    long start = System.nanoTime();
    Solution solution = solve(model);
    System.out.printf(
        "| %s | %.10f | %.10f | %,d | %.1f |%n",
        name,
        solution.bracket().lower(),
        solution.bracket().upper(),
        solution.optimum().states(),
        seconds(start));
  }

  static void queue() {
    System.out.println();
    Benchmarks.header(
        "Queue, tolerance", "Optimum at least", "At most", "`c-mu` at least", "At most", "Run, s");
    Queues model =
        new Queues(
            List.of(
                new Customers(0.15, 0.64, 1),
                new Customers(0.12, 0.45, 1.5),
                new Customers(0.09, 0.30, 2)),
            Horizon.discounted(0.99));
    for (double tolerance : new double[] {0.01, 0}) {
      long start = System.nanoTime();
      Certificate result =
          ENGINE
              .study(model)
              .withPolicy("c-mu", new CMuProvider().create(model, new SplittableRandom(1)))
              .certify(Settings.builder().tolerance(tolerance).build());
      System.out.printf(
          "| %s | %.6f | %.6f | %.6f | %.6f | %.1f |%n",
          tolerance == 0 ? "Default" : "1%",
          Objects.requireNonNull(result.bounds().get("ideal")).limit(),
          policy(result, "optimal").proven().upper(),
          policy(result, "c-mu").proven().lower(),
          policy(result, "c-mu").proven().upper(),
          seconds(start));
    }
  }

  /** The same rows in flat arrays, with a loop that finds the new values and nothing else. */
  private static final class PlainLoop {
    private final int[] firstRow;
    private final int[] firstEntry;
    private final double[] gains;
    private final int[] targets;
    private final double[] chances;
    private int entries;

    PlainLoop(Transitions transitions) {
      firstRow = new int[transitions.expanded() + 1];
      for (int state = 0; state < transitions.expanded(); state++) {
        firstRow[state + 1] = firstRow[state] + transitions.rows(state);
      }
      gains = new double[firstRow[transitions.expanded()]];
      firstEntry = new int[gains.length + 1];
      targets = new int[Math.toIntExact(transitions.entries())];
      chances = new double[targets.length];
      for (int state = 0; state < transitions.expanded(); state++) {
        for (int row = 0; row < transitions.rows(state); row++) {
          transitions.forEachEntry(state, row, this::add);
          gains[firstRow[state] + row] = transitions.gain(state, row);
          firstEntry[firstRow[state] + row + 1] = entries;
        }
      }
    }

    private void add(int target, double chance) {
      targets[entries] = target;
      chances[entries++] = chance;
    }

    void sweep(double[] values, double[] next) {
      for (int state = 0; state < next.length; state++) {
        double best = Double.NEGATIVE_INFINITY;
        for (int row = firstRow[state]; row < firstRow[state + 1]; row++) {
          double worth = gains[row];
          for (int entry = firstEntry[row]; entry < firstEntry[row + 1]; entry++) {
            worth += chances[entry] * values[targets[entry]];
          }
          if (worth > best) {
            best = worth;
          }
        }
        next[state] = best;
      }
    }
  }

  private interface Sweeper {
    void sweep(double[] values, double[] next);
  }

  /** The three take turns, and each reports its median round. */
  static void sweeps(LostSales model) {
    Budget budget =
        new Budget(Settings.builder().build(), Budget.RUN, Long.MAX_VALUE, (stage, share) -> true);
    var period =
        LoadedModel.of(Discovery.discover(List.of()), model).structure().recurrence().orElseThrow();
    var explorer = new Explorer<>(period, null, budget, Budget.CALL);
    explorer.close(Long.MAX_VALUE);
    Transitions transitions = explorer.transitions();
    int states = transitions.expanded();
    int[] choice = new int[states];
    List<Sweeper> sweepers =
        List.of(
            new PlainLoop(transitions)::sweep,
            (values, next) ->
                transitions.sweep(new Workers(1), states, values, next, choice, new Step(1)),
            (values, next) ->
                transitions.sweep(new Workers(2), states, values, next, choice, new Step(1)));
    double[][] times = new double[sweepers.size()][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      double[] results = new double[sweepers.size()];
      for (int i = 0; i < sweepers.size(); i++) {
        double[][] values = new double[2][states];
        long start = System.nanoTime();
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
          sweepers.get(i).sweep(values[sweep % 2], values[1 - sweep % 2]);
        }
        times[i][round] = 1e3 * seconds(start) / SWEEPS;
        results[i] = values[0][0];
        Benchmarks.requireEqual(results[i], results[0], 1e-12, "The plain loop");
      }
    }
    double[] medians =
        Arrays.stream(times)
            .mapToDouble(each -> Arrays.stream(each).sorted().toArray()[ROUNDS / 2])
            .toArray();
    Benchmarks.header(
        "States",
        "Transitions",
        "Plain loop, ms",
        "Sweep, ms",
        "Sweep / plain",
        "Two threads / one");
    System.out.printf(
        "| %,d | %,d | %.2f | %.2f | %.2f | %.2f |%n",
        states,
        transitions.entries(),
        medians[0],
        medians[1],
        medians[1] / medians[0],
        medians[1] / medians[2]);
  }
}
