package org.dualbound.revenue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.CoupledModel.State;
import org.dualbound.revenue.policy.BidPricePolicy;
import org.junit.jupiter.api.Test;

class BidPriceTest {
  private static final int PERIODS = 60;

  @Test
  void bidPricesSolveTheDualOfTheProgram() {
    for (int seed = 0; seed < 40; seed++) {
      RevenueModel model = RevenueTest.network(seed, PERIODS, 3, 14, 12);
      double[] bids =
          new BidPricePolicy(model, false)
              .explain().orElseThrow().rows().stream()
                  .mapToDouble(row -> (Double) row.get(1))
                  .toArray();
      assertThat(dual(model, bids))
          .as("seed %d", seed)
          .isCloseTo(leastOverVertices(model), within(1e-6));
    }
  }

  @Test
  void resolvingLowersThePriceOfUnitsThatWouldBeLeftOver() {
    var products =
        List.of(
            new Product("high", 100, List.of(0), List.of(0.5)),
            new Product("low", 10, List.of(0), List.of(0.5)));
    var model = new RevenueModel(10, List.of(new Resource("seats", 2)), products);
    State late = State.of(9, 1, 2);
    assertThat(new BidPricePolicy(model, false).decide(late)).isEqualTo(Decision.PASSIVE);
    assertThat(new BidPricePolicy(model, true).decide(late)).isEqualTo(Decision.of(1));
  }

  private static double dual(RevenueModel model, double[] bids) {
    double sum = 0;
    for (int resource = 0; resource < bids.length; resource++) {
      sum += bids[resource] * model.resources().get(resource).capacity();
    }
    for (Product product : model.products()) {
      double demand = IntStream.range(0, PERIODS).mapToDouble(product::probability).sum();
      double cost = product.uses().stream().mapToDouble(resource -> bids[resource]).sum();
      sum += demand * Math.max(0, product.price() - cost);
    }
    return sum;
  }

  /** Tries each point where three planes meet: a product just pays, or a resource is free. */
  private static double leastOverVertices(RevenueModel model) {
    List<double[]> planes = new ArrayList<>();
    planes.addAll(
        List.of(new double[] {1, 0, 0, 0}, new double[] {0, 1, 0, 0}, new double[] {0, 0, 1, 0}));
    for (Product product : model.products()) {
      double[] plane = {0, 0, 0, product.price()};
      product.uses().forEach(resource -> plane[resource] = 1);
      planes.add(plane);
    }
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < planes.size(); i++) {
      for (int j = 0; j < i; j++) {
        for (int k = 0; k < j; k++) {
          double[][] rows = {planes.get(i), planes.get(j), planes.get(k)};
          double[] bids =
              DoubleStream.of(minor(rows, 3, 1, 2), minor(rows, 0, 3, 2), minor(rows, 0, 1, 3))
                  .map(minor -> minor / minor(rows, 0, 1, 2))
                  .toArray();
          if (Arrays.stream(bids).allMatch(bid -> bid >= 0 && Double.isFinite(bid))) {
            least = Math.min(least, dual(model, bids));
          }
        }
      }
    }
    return least;
  }

  /** Returns the determinant of three of the columns. */
  private static double minor(double[][] rows, int a, int b, int c) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      double[] next = rows[(i + 1) % 3];
      double[] last = rows[(i + 2) % 3];
      sum += rows[i][a] * (next[b] * last[c] - next[c] * last[b]);
    }
    return sum;
  }
}
