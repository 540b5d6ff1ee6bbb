package org.dualbound.engine.stationary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.dualbound.api.Bracket;
import org.dualbound.api.Horizon;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Policy;
import org.dualbound.api.StationaryModel;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.discovery.Discovery;
import org.dualbound.engine.discovery.Registry;
import org.dualbound.engine.exact.ExactSolution;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.model.LoadedModel;
import org.dualbound.engine.paths.Sources;
import org.dualbound.engine.result.Solution;
import org.dualbound.engine.stationary.TableModel.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the brackets on seeded random models to linear solves. */
class BracketPropertiesTest {
  private static final Registry REGISTRY = Discovery.discover(List.of());
  private static final StationaryMethod METHOD = new StationaryMethod();
  private static final Settings DEFAULTS = Settings.builder().build();
  private static final RunListener PATIENT = new RunListener() {};

  private static <X, A> RunSetup<At<X>, At<X>, A> setup(
      StationaryModel<X, A> model, Settings settings, RunListener listener) {
    return new RunSetup<>(
        LoadedModel.of(REGISTRY, model), settings, List.of(METHOD), listener, Map.of());
  }

  private static RunListener stoppingAfter(int reports) {
    return new RunListener() {
      private int heard;

      @Override
      public void preparing(String stage, double share) {
        heard += stage.equals("Iterating") ? 1 : 0;
      }

      @Override
      public boolean shouldStop() {
        return heard >= reports;
      }
    };
  }

  private static IntUnaryOperator rule(int bits) {
    return state -> (bits >> (state % 31)) & 1;
  }

  private static Policy<At<Integer>, Integer> policy(int bits) {
    return at -> rule(bits).applyAsInt(at.state());
  }

  /** The allowance is for the linear solve's own rounding. */
  private static void assertHolds(Bracket bracket, double truth) {
    double rounding = 1e-11 * Math.abs(truth);
    assertThat(truth).isBetween(bracket.lower() - rounding, bracket.upper() + rounding);
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void discountedBracketsCloseOnTheLinearSolve(Shape shape) {
    SplittableRandom random = new SplittableRandom(1);
    for (double discount : new double[] {0, 0.5, 0.9, 0.9, 0.99, 0.99, 0.9999, 0.9999}) {
      TableModel model = new TableModel(random, 9, shape, Horizon.discounted(discount));
      var setup = setup(model, DEFAULTS, PATIENT);
      int bits = random.nextInt();
      Bracket optimum = setup.solve().bracket();
      Bracket value = METHOD.value(setup, policy(bits)).orElseThrow();

      assertHolds(optimum, model.optimum());
      assertHolds(value, model.valueOf(rule(bits)));
      assertThat(List.of(optimum, value)).allMatch(Bracket::isExact);
    }
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void averagesCloseOnTheLinearSolveOrSayWhyNot(Shape shape) {
    SplittableRandom random = new SplittableRandom(2);
    for (int trial = 0; trial < 12; trial++) {
      TableModel model = new TableModel(random, 6, shape, Horizon.average());
      var setup = setup(model, DEFAULTS, PATIENT);
      int bits = random.nextInt();
      Solution solution = setup.solve();

      assertHolds(solution.bracket(), model.optimum());
      assertHolds(METHOD.value(setup, policy(bits)).orElseThrow(), model.valueOf(rule(bits)));
      assertThat(solution.notes().stream().anyMatch(note -> note.contains("not one number")))
          .isNotEqualTo(solution.bracket().isExact());
      if (shape == Shape.MIXING || shape == Shape.SPLIT) {
        assertThat(solution.bracket().isExact()).isEqualTo(shape == Shape.MIXING);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void aSolveThatIsStoppedStillBrackets(Shape shape) {
    SplittableRandom random = new SplittableRandom(3);
    for (Horizon horizon :
        List.of(Horizon.average(), Horizon.discounted(0.9), Horizon.discounted(0.9999))) {
      TableModel model = new TableModel(random, 6, shape, horizon);
      double optimum = model.optimum();
      for (int sweeps : new int[] {1, 2, 5}) {
        Solution solution = setup(model, DEFAULTS, stoppingAfter(sweeps)).solve();

        assertHolds(solution.bracket(), optimum);
        assertThat(solution.bracket().isExact()).isFalse();
        assertThat(solution.notes()).anyMatch(note -> note.contains("was stopped"));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void tooManyStatesStillGiveABracket(Shape shape) {
    SplittableRandom random = new SplittableRandom(4);
    for (int limit : new int[] {1, 10, 30, 50}) {
      for (RunListener listener : List.of(PATIENT, stoppingAfter(3))) {
        TableModel model =
            new TableModel(random, 150, shape, Horizon.discounted(0.7))
                .declaring(new Bracket(0, 10));
        Bracket bracket =
            setup(model, Settings.builder().stateLimit(limit).build(), listener).solve().bracket();

        assertHolds(bracket, model.optimum());
        assertThat(bracket.width()).isBetween(0.01, 0.7 * 10 / 0.3 + 1e-9);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void samplesBeyondTheExploredStatesHaveNoBias(Shape shape) {
    SplittableRandom random = new SplittableRandom(5);
    TableModel model =
        new TableModel(random, 150, shape, Horizon.discounted(0.8)).declaring(new Bracket(0, 10));
    var setup = setup(model, Settings.builder().stateLimit(12).build(), PATIENT);
    var policy = policy(77);
    var simulator = METHOD.simulator(setup, policy, List.of()).orElseThrow();
    double[] none = {};
    double[] samples =
        random
            .doubles(20_000)
            .map(seed -> simulator.run(new double[] {seed}, none, none))
            .toArray();
    var moments = new DescriptiveStatistics(samples);
    double bound = setup.solve().bracket().best(model.sense());

    assertThat(METHOD.value(setup, policy)).isEmpty();
    assertThat(moments.getMean())
        .isCloseTo(
            model.valueOf(rule(77)),
            within(4 * moments.getStandardDeviation() / Math.sqrt(samples.length)));
    assertThat(model.sense().sign() > 0 ? bound - moments.getMax() : moments.getMin() - bound)
        .isNotNegative();
  }

  @Test
  void theRaceFindsTheBestMember() {
    SplittableRandom random = new SplittableRandom(6);
    for (Horizon horizon :
        List.of(Horizon.average(), Horizon.discounted(0.95), Horizon.periods(9))) {
      TableModel model = new TableModel(random, 6, Shape.MIXING, horizon);
      var members = IntStream.range(0, 64).mapToObj(BracketPropertiesTest::policy).toList();
      var winner = METHOD.best(setup(model, DEFAULTS, PATIENT), members).orElseThrow();
      var setup = setup(model, DEFAULTS, PATIENT);
      double best =
          members.stream()
              .map(member -> METHOD.value(setup, member).orElseThrow().lower())
              .max(Comparator.comparingDouble(value -> model.sense().sign() * value))
              .orElseThrow();

      assertThat(METHOD.value(setup, winner).orElseThrow().lower()).isCloseTo(best, within(1e-6));
    }
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void aNumberOfPeriodsAgreesWithTheGenericRecursion(Shape shape) {
    SplittableRandom random = new SplittableRandom(7);
    for (int periods : new int[] {1, 2, 3, 20}) {
      TableModel model = new TableModel(random, 30, shape, Horizon.periods(periods, 0.9));
      var setup = setup(model, DEFAULTS, PATIENT);
      Policy<At<Integer>, Integer> policy = at -> (at.period() + at.state()) % 2;
      var expected =
          new ExactSolution<>(model, model::actions, new Sources(model), 10_000).optimum();

      assertThat(setup.solve().optimum().value()).isCloseTo(expected.value(), within(1e-10));
      assertThat(setup.solve().optimum().firstAction()).isEqualTo(expected.firstAction());
      if (periods <= 3) {
        assertThat(METHOD.value(setup, policy).orElseThrow().lower())
            .isCloseTo(everyPath(model, policy, model.start()), within(1e-10));
      }
    }
  }

  private static double everyPath(
      TableModel model, Policy<At<Integer>, Integer> policy, At<Integer> at) {
    return model.isFinal(at)
        ? 0
        : new Sources(model)
            .outcomes(0)
            .orElseThrow()
            .mean(
                draw ->
                    model.reward(at, policy.decide(at), draw)
                        + 0.9 * everyPath(model, policy, model.next(at, policy.decide(at), draw)));
  }

  @Test
  void threadsChangeNoDigit() {
    TableModel model =
        new TableModel(new SplittableRandom(8), 30_000, Shape.ANY, Horizon.discounted(0.6))
            .declaring(new Bracket(0, 10));
    for (int limit : new int[] {15_000, 100_000}) {
      Settings.Builder settings = Settings.builder().stateLimit(limit);
      assertThat(setup(model, settings.threads(2).build(), PATIENT).solve())
          .isEqualTo(setup(model, settings.threads(1).build(), PATIENT).solve());
    }
  }

  @Test
  void aWorkerRepeatsASolveThatTheClockCutShort() {
    var model = new Climb(Horizon.discounted(0.99));
    Settings settings = Settings.builder().stateLimit(2000).build();
    for (int sweeps : new int[] {1, 40, 200}) {
      var driver = setup(model, settings, stoppingAfter(sweeps));
      Solution stopped = driver.solve();
      var worker =
          new RunSetup<>(
              driver.loaded(), settings, List.of(METHOD), PATIENT, driver.fits().toSend());

      assertThat(stopped.notes()).anyMatch(note -> note.contains("was stopped"));
      assertThat(worker.solve()).isEqualTo(stopped);
    }
  }
}
