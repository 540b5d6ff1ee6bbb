package org.dualbound.revenue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dualbound.api.InputException;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.result.Certificate;
import org.junit.jupiter.api.Test;

class RevenueTest {
  private static final Dualbound ENGINE = Dualbound.create();
  private static final List<Map<String, Object>> LEGS =
      List.of(Map.of("name", "a", "capacity", 3), Map.of("name", "b", "capacity", 4));

  /** Makes a network whose products use one, two and three resources in turn. */
  static RevenueModel network(int seed, int periods, int resources, int capacity, int products) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Product> all = new ArrayList<>();
    for (int product = 0; product < products; product++) {
      List<Integer> uses =
          random.ints(0, resources).distinct().limit(1 + product % 3).boxed().toList();
      List<Double> chances =
          random.doubles(product % 2 == 0 ? periods : 1, 0, 1.0 / products).boxed().toList();
      all.add(new Product("p" + product, random.nextInt(1, 10) * 10 * uses.size(), uses, chances));
    }
    List<Resource> stocks =
        IntStream.range(0, resources)
            .mapToObj(
                place ->
                    new Resource("r" + place, random.nextInt(seed % 4 == 0 ? 0 : 1, capacity + 1)))
            .toList();
    return new RevenueModel(periods, stocks, all);
  }

  private static double bruteForce(RevenueModel model, int period, int[] left) {
    if (period == model.periods()) {
      return 0;
    }
    double refusing = bruteForce(model, period + 1, left);
    double value = refusing;
    for (Product product : model.products()) {
      int[] after = left.clone();
      product.uses().forEach(resource -> after[resource]--);
      if (Arrays.stream(after).allMatch(units -> units >= 0)) {
        double accepting = product.price() + bruteForce(model, period + 1, after);
        value += product.probability(period) * Math.max(0, accepting - refusing);
      }
    }
    return value;
  }

  @Test
  void everyBoundAndPolicyBracketsTheBruteForceOptimum() {
    List<String> policies = List.of("first-come", "bid-price", "resolved-bid-price", "priced");
    Settings settings = Settings.builder().policies(policies).enumerate(true).threads(1).build();
    for (int seed = 0; seed < 6; seed++) {
      RevenueModel model = network(seed, 4, 4, 2, 5);
      int[] capacities = model.resources().stream().mapToInt(Resource::capacity).toArray();
      double optimum = bruteForce(model, 0, capacities);
      Certificate result = ENGINE.study(model).certify(settings);
      assertThat(result.bounds().values())
          .hasSize(3)
          .allMatch(bound -> bound.value().mean() >= optimum - 1e-9);
      assertThat(result.policies().values())
          .allMatch(policy -> policy.value().mean() <= optimum + 1e-9);
      // So few resources are joined into one part.
      assertThat(result.bounds().get("repriced").value().mean()).isCloseTo(optimum, within(1e-9));
    }
  }

  @Test
  void conforms() {
    ENGINE.study(network(1, 3, 3, 2, 3)).check().assertPassed();
  }

  @Test
  void hasTheKnownOptimum() {
    var products =
        List.of(
            product(100, "a", 0.2), product(60, "b", 0.4), product(130, List.of("a", "b"), 0.3));
    assertThat(ENGINE.study(instance(12, products)).exact().value())
        .isCloseTo(482.150992, within(1e-6));
  }

  /** Here the two resources' answers to each other swing, unless they are damped. */
  @Test
  void thePricedPolicyBeatsFirstComeOnTwoResources() {
    var products =
        List.of(
            product(100, "a", 0.2), product(60, "b", 0.4), product(130, List.of("a", "b"), 0.3));
    for (int seed = 1; seed <= 3; seed++) {
      Settings settings = Settings.builder().seed(seed).paths(1000).build();
      var policies = ENGINE.study(instance(12, products)).certify(settings).policies();
      assertThat(policies.get("priced").value().mean())
          .isGreaterThan(policies.get("first-come").value().mean());
    }
  }

  @Test
  void scalingRepeatsEachPeriodAndMultipliesTheCapacities() {
    var scaled = instance(2, List.of(product(10, "a", List.of(1, 0.25))));
    // Three certain requests and three likely ones all fit in nine units.
    assertThat(ENGINE.study(new Instance("revenue", scaled.values(), 3)).exact().value())
        .isCloseTo(37.5, within(1e-9));
  }

  @Test
  void forgivesRoundedProbabilitiesAndAnyCapacity() {
    List<Product> thirds =
        Collections.nCopies(3, new Product("p", 1, List.of(0), List.of(0.3333334)));
    var model = new RevenueModel(2, List.of(new Resource("r", Integer.MAX_VALUE)), thirds);
    assertThat(ENGINE.study(model).exact().value()).isCloseTo(2, within(1e-12));
  }

  @Test
  void badInputGetsItsPlaceAndRemedy() {
    assertRefused(
        "products.1.uses",
        "no resource 'c'. Add it to 'resources', or use one of: a, b.",
        product(1, "c", 0.1));
    assertRefused("products.1.uses", "Name it once", product(1, List.of("a", "a"), 0.1));
    assertRefused(
        "products.1.probability",
        "2 probabilities for 3 periods",
        product(1, "a", List.of(0.1, 0.2)));
    assertRefused("products.1.probability", "out of range", product(1, "a", 1.5));
    assertThatThrownBy(
            () ->
                ENGINE.study(
                    instance(2, List.of(product(1, "a", 0.6), product(1, "b", List.of(0.4, 0.5))))))
        .hasMessageContainingAll("products", "period 2 of 2 sum to 1.1", "Use more periods");
  }

  private static void assertRefused(String place, String words, Map<String, Object> product) {
    assertThatThrownBy(() -> ENGINE.study(instance(3, List.of(product))))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(place, words);
  }

  private static Map<String, Object> product(int price, Object uses, Object probability) {
    return Map.of("price", price, "uses", uses, "probability", probability);
  }

  private static Instance instance(int periods, List<Map<String, Object>> products) {
    return new Instance(
        "revenue", Map.of("periods", periods, "resources", LEGS, "products", products));
  }
}
