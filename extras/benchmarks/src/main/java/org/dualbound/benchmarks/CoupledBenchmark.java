package org.dualbound.benchmarks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dualbound.api.Sense;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.Link;
import org.dualbound.api.coupled.Part;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.revenue.Product;
import org.dualbound.revenue.Resource;
import org.dualbound.revenue.RevenueModel;

/** How the time for coupled models grows, and what the general code costs. All is on one thread. */
final class CoupledBenchmark {
  private static final Dualbound ENGINE = Dualbound.create();

  /** The gallery's machine. */
  private record Machine(int states, Distribution noise, double wearCost, double serviceCost)
      implements Part {
    @Override
    public double reward(int period, int event, int wear, int action) {
      return action == 1 ? serviceCost : wearCost * wear * wear;
    }

    @Override
    public int next(int period, int event, int wear, int action, Draw worn) {
      return action == 1 ? 0 : Math.min(states - 1, wear + (int) worn.value());
    }
  }

  private record Fleet(int periods, List<Machine> parts, List<Link> crews) implements CoupledModel {
    @Override
    public Sense sense() {
      return Sense.MINIMIZE;
    }

    @Override
    public List<Link> links(int period, int event) {
      return crews;
    }
  }

  private CoupledBenchmark() {}

  static void run() {
    againstHandWritten();
    System.out.println();
    Benchmarks.header(
        "Model",
        "Parts",
        "Periods",
        "States",
        "Pricing, s",
        "All fits, s",
        "ms a path",
        "ns a state",
        "Gap");
    for (int[] size :
        new int[][] {
          {25, 1000, 10},
          {50, 1000, 10},
          {100, 1000, 10}
        }) {
      grow(20 * size[0] + " products", network(size[0], 20 * size[0], size[1], size[2]), 2, 100);
    }
    for (int[] size :
        new int[][] {{100, 50, 5}, {1000, 50, 5}, {10_000, 50, 5}, {100, 500, 5}, {100, 50, 50}}) {
      grow("Unlike machines", fleet(size[0], size[1], size[2]), size[0], 20);
    }
  }

  /** Times a model in which an event concerns this many parts, in the mean. */
  static void grow(String name, CoupledModel model, int concerned, int paths) {
    int states = model.parts().get(0).states();
    Certificate result = certify(model, "priced", "repriced", paths);
    double path = result.pathSeconds() / result.paths();
    System.out.printf(
        "| %s | %,d | %,d | %d | %.1f | %.1f | %.1f | %.0f | %.2f%% |%n",
        name,
        model.parts().size(),
        model.periods(),
        states,
        pricingSeconds(model),
        result.setupSeconds(),
        1e3 * path,
        1e9 * path / model.periods() / concerned / states,
        100 * result.gap().relative());
  }

  /** The network is too large for pairs, so both solve the same parts. */
  static void againstHandWritten() {
    RevenueModel model = network(8, 40, 600, 100);
    int paths = 1000;
    double[] own = new double[3];
    double[] general = new double[3];
    for (int pass = 0; pass < 2; pass++) { // The first warms up.
      long start = System.nanoTime();
      HandWrittenRevenue solver = new HandWrittenRevenue(model);
      double lagrangian = solver.fit();
      own[0] = (System.nanoTime() - start) / 1e9;
      SplittableRandom random = new SplittableRandom(1);
      double gap = DoubleStream.generate(() -> solver.gap(random)).limit(paths).sum() / paths;
      own[1] = (System.nanoTime() - start) / 1e9;
      own[2] = gap;
      Certificate result = certify(model, "priced", "repriced", paths);
      general[0] = result.setupSeconds();
      general[1] = result.setupSeconds() + result.pathSeconds();
      general[2] = result.gap().mean();
      Benchmarks.requireEqual(
          lagrangian(model).bounds().values().iterator().next().value().mean(),
          lagrangian,
          1e-3,
          "By hand");
    }
    Benchmarks.header("8 resources, 600 periods", "By hand", "General", "Ratio");
    row("Pricing, s", own[0], pricingSeconds(model));
    row("ms a path", 1e3 * (own[1] - own[0]) / paths, 1e3 * (general[1] - general[0]) / paths);
    row("Whole run of 1,000 paths, s", own[1], general[1]);
    row("Gap", own[2], general[2]);
  }

  private static void row(String name, double own, double general) {
    System.out.printf("| %s | %.2f | %.2f | %.2f |%n", name, own, general, general / own);
  }

  /** Returns the time for the tables and the balanced prices, with none of the later fits. */
  private static double pricingSeconds(CoupledModel model) {
    return lagrangian(model).setupSeconds();
  }

  private static Certificate lagrangian(CoupledModel model) {
    return certify(model, "passive", "lagrangian", 2);
  }

  private static Certificate certify(CoupledModel model, String policy, String bound, int paths) {
    Settings.Builder settings = Settings.builder().threads(1).paths(paths);
    return ENGINE
        .study(model)
        .withPolicy("passive", state -> Decision.PASSIVE)
        .certify(settings.policies(List.of(policy)).penalties(List.of(bound)).build());
  }

  /** Makes products of one, two and three resources in turn, with a request in every period. */
  static RevenueModel network(int resources, int products, int periods, int capacity) {
    SplittableRandom random = new SplittableRandom(1);
    List<Product> all = new ArrayList<>();
    for (int product = 0; product < products; product++) {
      List<Integer> uses =
          random.ints(0, resources).distinct().limit(1 + product % 3).boxed().toList();
      double price = random.nextDouble(50, 200) * uses.size();
      all.add(new Product("product", price, uses, List.of(1.0 / products)));
    }
    return new RevenueModel(
        periods, Collections.nCopies(resources, new Resource("resource", capacity)), all);
  }

  /** Makes machines that all differ, with a crew for every five. */
  static CoupledModel fleet(int machines, int periods, int levels) {
    SplittableRandom random = new SplittableRandom(1);
    List<Machine> all = new ArrayList<>();
    for (int machine = 0; machine < machines; machine++) {
      Distribution worn = Distributions.bernoulli(random.nextDouble(0.3, 0.6), 1);
      all.add(new Machine(levels, worn, random.nextDouble(1, 3), random.nextDouble(4, 12)));
    }
    List<Integer> every = IntStream.range(0, machines).boxed().toList();
    return new Fleet(periods, all, List.of(Link.atMost("crews", machines / 5, every)));
  }
}
