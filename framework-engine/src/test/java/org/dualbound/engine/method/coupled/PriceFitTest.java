package org.dualbound.engine.method.coupled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.engine.Runs.ENGINE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.api.Sense;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.Link;
import org.dualbound.api.coupled.Part;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.budget.Workers;
import org.dualbound.engine.result.Certificate;
import org.junit.jupiter.api.Test;

class PriceFitTest {
  private static final RunClock CLOCK =
      RunClock.of(Settings.builder().build(), new RunListener() {});
  private static final Workers WORKERS = new Workers(1);

  @Test
  void theFluidPolicyIsBelowEveryLagrangianBoundAndMostlyMeetsTheBest() {
    int met = 0;
    for (int seed = 0; seed < 30; seed++) {
      Decomposition parts = Decomposer.decompose(RandomCoupledModel.of(seed), WORKERS, CLOCK);
      PartValues unpriced = new PartValues(parts, parts.zeroPrices()).solve(WORKERS);
      LinkPrices prices = PriceFit.fit(parts, 1e9, WORKERS, CLOCK);
      PartValues fitted = new PartValues(parts, prices.byStage()).solve(WORKERS);
      for (PartValues guide : List.of(unpriced, fitted)) {
        assertThat(new FluidPolicy(guide, WORKERS, CLOCK).value)
            .as("seed %d", seed)
            .isLessThan(fitted.total() + 1e-9);
      }
      met += prices.slack() < 0.1 * (unpriced.total() - fitted.total()) ? 1 : 0;
    }
    assertThat(met).isGreaterThan(15);
  }

  /** It is worth 1 to act in the first state, and no other can be reached. */
  private record Lever(int states, double elsewhere) implements Part {
    @Override
    public double reward(int period, int event, int state, int action) {
      return action * (state == 0 ? 1 : elsewhere);
    }

    @Override
    public int next(int period, int event, int state, int action, Draw draw) {
      return state;
    }
  }

  private record Levers(int periods, List<Lever> parts) implements CoupledModel {
    @Override
    public Sense sense() {
      return Sense.MAXIMIZE;
    }

    @Override
    public List<Link> links(int period, int event) {
      return List.of(Link.atMost("hand", 1, List.of(0, 1, 2)));
    }
  }

  @Test
  void statesThatCannotBeReachedDoNotMisleadIt() {
    Decomposition parts =
        Decomposer.decompose(
            new Levers(4, Collections.nCopies(3, new Lever(50, 1e6))), WORKERS, CLOCK);
    LinkPrices prices = PriceFit.fit(parts, 1e9, WORKERS, CLOCK);
    assertThat(new PartValues(parts, prices.byStage()).solve(WORKERS).total())
        .isCloseTo(4, within(0.002));
    assertThat(prices.slack()).isBetween(0.0, 0.002);
  }

  /** Its stock falls by 0 to 2 a period. Holding a unit costs 1, and losing a sale 10. */
  private record Item(Distribution noise) implements Part {
    @Override
    public int states() {
      return 8;
    }

    @Override
    public int actions() {
      return 8;
    }

    @Override
    public boolean allows(int period, int event, int stock, int order) {
      return stock + order < 8;
    }

    @Override
    public double reward(int period, int event, int stock, int order) {
      return stock + order + 10 * noise.expectedExcess(stock + order);
    }

    @Override
    public int next(int period, int event, int stock, int order, Draw sold) {
      return Math.max(0, stock + order - (int) sold.value());
    }
  }

  /** Action 1 saves the truck's cost, and bars every order. */
  private record Truck() implements Part {
    @Override
    public int states() {
      return 1;
    }

    @Override
    public double reward(int period, int event, int state, int staysHome) {
      return 60.0 * (1 - staysHome);
    }

    @Override
    public int next(int period, int event, int state, int action, Draw draw) {
      return 0;
    }
  }

  private record Depot(int periods, List<Part> parts) implements CoupledModel {
    @Override
    public Sense sense() {
      return Sense.MINIMIZE;
    }

    @Override
    public List<Link> links(int period, int event) {
      return IntStream.range(1, parts.size())
          .mapToObj(item -> Link.atMost("item " + item, 1, List.of(0, item)))
          .toList();
    }
  }

  @Test
  void withASharedFixedCostThePolicyIsNoWorseThanAPeriodicRule() {
    List<Part> parts =
        new ArrayList<>(Collections.nCopies(8, new Item(Distributions.empirical(0, 1, 2))));
    parts.add(0, new Truck());
    var study = ENGINE.study(new Depot(12, parts));
    for (int every = 2; every <= 6; every++) {
      int cycle = every;
      study =
          study.withPolicy(
              "every-" + every,
              state ->
                  Decision.of(
                      IntStream.range(0, parts.size())
                          .map(
                              part ->
                                  state.period() % cycle > 0
                                      ? (part == 0 ? 1 : 0)
                                      : part == 0 ? 0 : Math.max(0, cycle + 1 - state.part(part)))
                          .toArray()));
    }
    Certificate result =
        study.certify(Settings.builder().penalties(List.of("lagrangian")).paths(500).build());
    double priced = result.policies().get("priced").value().mean();
    assertThat(result.policies().values())
        .hasSize(6)
        .allMatch(policy -> priced <= policy.value().mean());
  }

  /**
   * Filling a budget by gain for each unit takes the small item, and then has no room for the
   * large.
   */
  private record Parcel(double worth) implements Part {
    @Override
    public int states() {
      return 1;
    }

    @Override
    public double reward(int period, int event, int state, int action) {
      return action * worth;
    }

    @Override
    public int next(int period, int event, int state, int action, Draw draw) {
      return 0;
    }
  }

  private record Van(int periods, List<Parcel> parts) implements CoupledModel {
    @Override
    public Sense sense() {
      return Sense.MAXIMIZE;
    }

    @Override
    public List<Link> links(int period, int event) {
      return List.of(Link.budget("room", 10, List.of(0, 1), (part, action) -> part == 0 ? 1 : 10));
    }
  }

  @Test
  void aNoteSaysSoIfAnotherPolicyBeatsIt() {
    var study =
        ENGINE
            .study(new Van(2, List.of(new Parcel(2), new Parcel(9))))
            .withPolicy("large", state -> Decision.acting(List.of(1)));
    assertThat(study.certify().notes()).anyMatch(note -> note.contains("'large' beats 'priced'"));
  }
}
