package org.dualbound.engine.method.coupled;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.engine.Runs.ENGINE;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.CoupledModel.State;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Runs;
import org.dualbound.engine.Settings;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.budget.Workers;
import org.dualbound.engine.load.LoadedModel;
import org.dualbound.engine.load.discovery.Discovery;
import org.dualbound.engine.method.Fits;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Conformance;
import org.junit.jupiter.api.Test;

class CoupledMethodTest {
  private static final RunClock CLOCK =
      RunClock.of(Settings.builder().build(), new RunListener() {});

  private static final Settings ALL_PATHS = Settings.builder().enumerate(true).threads(1).build();

  @Test
  void boundsAndPoliciesBracketTheBruteForceOptimum() {
    int tightened = 0;
    for (int seed = 0; seed < 15; seed++) {
      RandomCoupledModel model = RandomCoupledModel.of(seed);
      int sign = model.sense().sign();
      double optimum = sign * model.bruteForce();
      var study = ENGINE.study(model).withPolicy("passive", state -> Decision.PASSIVE);
      assertThat(sign * study.exact().value()).as("seed %d", seed).isCloseTo(optimum, within(1e-9));
      Certificate result = study.certify(ALL_PATHS);
      assertThat(result.bounds()).containsOnlyKeys("none", "lagrangian", "repriced");
      assertThat(result.bounds().values())
          .as("seed %d", seed)
          .allMatch(bound -> sign * bound.value().mean() >= optimum - 1e-9);
      assertThat(result.policies().values())
          .as("seed %d", seed)
          .allMatch(policy -> sign * policy.value().mean() <= optimum + 1e-9);
      tightened += sign * (mean(result, "lagrangian") - mean(result, "repriced")) > 1e-6 ? 1 : 0;
    }
    assertThat(tightened).isGreaterThan(7);
  }

  @Test
  void solversAndSimulatorsAgreeWithTheGenericCode() {
    Settings settings =
        Settings.builder().penalties(List.of("none", "repriced")).threads(1).build();
    for (int seed : new int[] {1, 2, 6}) {
      Conformance result = ENGINE.study(RandomCoupledModel.of(seed)).check(settings);
      assertThat(result.findings())
          .as("seed %d", seed)
          .allMatch(finding -> finding.status() == Conformance.Status.PASSED)
          .anyMatch(finding -> finding.check().startsWith("simulator agrees"));
    }
  }

  @Test
  void listsAndAcceptsExactlyTheFeasibleDecisions() {
    for (int seed = 0; seed < 12; seed++) {
      RandomCoupledModel model = RandomCoupledModel.of(seed);
      State state = State.of(1, seed % 3 == 0 ? CoupledModel.NO_EVENT : 2, 0, 1, 1, 0);
      List<Decision> feasible =
          model.feasible(1, state.event(), List.of(0, 1, 1, 0)).stream()
              .map(actions -> Decision.of(actions.stream().mapToInt(a -> a).toArray()))
              .toList();
      assertThat(model.actions(state)).containsExactlyInAnyOrderElementsOf(feasible);
      for (int code = 0; code < 243; code++) {
        Decision any = Decision.of(code % 3, code / 3 % 3, code / 9 % 3, code / 27 % 3, code / 81);
        assertThat(model.isFeasible(state, any)).isEqualTo(feasible.contains(any));
      }
    }
  }

  @Test
  void solvesCopiesOnceUnlessALinkTellsThemApart() {
    Workers workers = new Workers(1);
    assertThat(Decomposer.decompose(RandomCoupledModel.of(6), workers, CLOCK).copies.kindOf)
        .containsExactly(0, 1, 2, 1);
    var parts = Collections.nCopies(4, RandomCoupledModel.of(6).parts().get(1));
    assertThat(Decomposer.decompose(new RandomCoupledModel(6, parts), workers, CLOCK).copies.kindOf)
        .containsExactly(0, 0, 1, 0);
  }

  @Test
  void joinsPartsThatShareDecisionsAndHaveNoNoise() {
    Decomposition single = Decomposer.decompose(RandomCoupledModel.of(2), new Workers(1), CLOCK);
    int[][] joined = Pairing.coarsen(single).joined;
    assertThat(joined).hasNumberOfRows(2);
    assertThat(joined[0]).containsExactlyInAnyOrder(0, 2, 3);
    Decomposition budgeted = Decomposer.decompose(RandomCoupledModel.of(1), new Workers(1), CLOCK);
    assertThat(Pairing.coarsen(budgeted)).isSameAs(budgeted);
  }

  @Test
  void givesTheSameDigitsOnAnyNumberOfThreads() {
    for (int seed : new int[] {2, 3}) {
      var study = ENGINE.study(RandomCoupledModel.of(seed));
      Settings.Builder settings = Settings.builder().paths(200);
      assertThat(Runs.figures(study.certify(settings.threads(3).build())))
          .isEqualTo(Runs.figures(study.certify(settings.threads(1).build())));
    }
  }

  @Test
  void aWorkerThatIsSentThePricesMakesTheSamePenalty() throws Exception {
    RunSetup<?, ?, ?> driver = setup(1, Map.of());
    PartValues fitted = new CoupledFits(driver).blended();
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(driver.fits().toSend());
    }
    var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()));
    @SuppressWarnings("unchecked") // It was written just above.
    var received = (Map<String, Fits.Stored>) in.readObject();
    assertThat(new CoupledFits(setup(2, received)).blended().byKind).isDeepEqualTo(fitted.byKind);
  }

  private static RunSetup<?, ?, ?> setup(long seed, Map<String, Fits.Stored> received) {
    var loaded = LoadedModel.of(Discovery.discover(List.of()), RandomCoupledModel.of(2));
    Settings settings = Settings.builder().seed(seed).build();
    return new RunSetup<>(loaded, settings, List.of(), CLOCK, received);
  }

  private static double mean(Certificate result, String bound) {
    return result.bounds().get(bound).value().mean();
  }
}
