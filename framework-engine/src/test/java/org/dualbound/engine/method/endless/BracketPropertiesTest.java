package org.dualbound.engine.method.endless;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.dualbound.engine.Runs.ENGINE;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.dualbound.api.Bracket;
import org.dualbound.api.Horizon;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.api.StationaryModel;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.load.LoadedModel;
import org.dualbound.engine.load.Recurrence;
import org.dualbound.engine.load.discovery.Discovery;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.load.discovery.Registry;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.method.endless.TableModel.Shape;
import org.dualbound.engine.method.exact.ExactMethod;
import org.dualbound.engine.result.Solution;
import org.dualbound.engine.run.paths.Sources;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds the brackets on seeded random models to linear solves. */
class BracketPropertiesTest {
  private static final Registry REGISTRY = Discovery.discover(List.of());
  private static final List<GeneralMethod> METHODS =
      List.of(new EndlessMethod(), new ExactMethod());
  private static final Settings DEFAULTS = Settings.builder().build();
  private static final RunListener PATIENT = new RunListener() {};

  private static <X, A> RunSetup<At<X>, At<X>, A> setup(
      StationaryModel<X, A> model, Settings settings, RunListener listener) {
    return new RunSetup<>(
        LoadedModel.of(REGISTRY, model),
        settings,
        METHODS,
        RunClock.of(settings, listener),
        Map.of());
  }

  /** A solve whose work is cut at a count, as a stop cuts it. */
  private static <X, A> Solution stopped(
      StationaryModel<X, A> model, Settings settings, int reports) {
    int[] heard = {0};
    Budget budget =
        new Budget(
            settings,
            Budget.RUN,
            Long.MAX_VALUE,
            (stage, done) -> !stage.equals("Iterating") || ++heard[0] < reports);
    return solve(LoadedModel.of(REGISTRY, model).structure().recurrence().orElseThrow(), budget);
  }

  private static <X, A> Solution solve(Recurrence<X, A> model, Budget budget) {
    var solver =
        new EndlessSolver<>(
            model,
            null,
            state -> model.declaredGain(state).upper(),
            budget,
            Budget.CALL,
            Double.NEGATIVE_INFINITY);
    return new EndlessSolution<>(solver.solve(false)).solution();
  }

  private static RunListener stoppingAtTheFirstSweep() {
    return new RunListener() {
      private boolean reached;

      @Override
      public void preparing(String stage, double done) {
        reached |= stage.equals("Iterating");
      }

      @Override
      public boolean shouldStop() {
        return reached;
      }
    };
  }

  private static IntUnaryOperator rule(int bits) {
    return state -> (bits >> (state % 31)) & 1;
  }

  private static Plugin<Policy<At<Integer>, Integer>> policy(int bits) {
    return new Plugin<>("policy", "rule", "test", at -> rule(bits).applyAsInt(at.state()));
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
      Bracket value = setup.value(policy(bits)).orElseThrow();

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
      assertHolds(setup.value(policy(bits)).orElseThrow(), model.valueOf(rule(bits)));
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
        Solution solution = stopped(model, DEFAULTS, sweeps);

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
      for (int reports : new int[] {Integer.MAX_VALUE, 3}) {
        TableModel model =
            new TableModel(random, 150, shape, Horizon.discounted(0.7))
                .declaring(new Bracket(0, 10));
        Bracket bracket =
            stopped(model, Settings.builder().stateLimit(limit).build(), reports).bracket();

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
    var replications = setup.replications(policy).orElseThrow();
    double[] samples =
        DoubleStream.generate(() -> replications.sample(random)).limit(20_000).toArray();
    var moments = new DescriptiveStatistics(samples);
    double bound = setup.solve().bracket().best(model.sense());

    assertThat(setup.settledValue(policy)).isEmpty();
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
      var racing = setup(model, DEFAULTS, PATIENT);
      var setup = setup(model, DEFAULTS, PATIENT);
      assertThat(racing.solve()).isEqualTo(setup.solve());
      var winner = members.get(racing.best(members).orElseThrow());
      double best =
          members.stream()
              .map(member -> setup.value(member).orElseThrow().lower())
              .max(Comparator.comparingDouble(value -> model.sense().sign() * value))
              .orElseThrow();

      assertThat(setup.value(winner).orElseThrow().lower()).isCloseTo(best, within(1e-6));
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
      var expected = ENGINE.study(new Dated<>(model)).exact();

      assertThat(setup.solve().optimum().value()).isCloseTo(expected.value(), within(1e-10));
      assertThat(setup.solve().optimum().firstAction()).isEqualTo(expected.firstAction());
      if (periods <= 3) {
        assertThat(setup.value(policy(0).with(policy)).orElseThrow().lower())
            .isCloseTo(everyPath(model, policy, model.start()), within(1e-10));
      }
    }
  }

  /** The same model, with nothing to say that its periods are alike. */
  private record Dated<X, A>(StationaryModel<X, A> model) implements PeriodModel<X, A> {
    @Override
    public Sense sense() {
      return model.sense();
    }

    @Override
    public List<? extends Source> sources() {
      return model.sources();
    }

    @Override
    public X initial() {
      return model.initial();
    }

    @Override
    public List<A> actionsAt(int period, X state) {
      return model.actionsFrom(state);
    }

    @Override
    public double rewardAt(int period, X state, A action, Draw draw) {
      return model.rewardFrom(state, action, draw);
    }

    @Override
    public X nextAt(int period, X state, A action, Draw draw) {
      return model.nextFrom(state, action, draw);
    }

    @Override
    public double discount(At<X> at, A action) {
      return model.horizon().discount();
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
    var driver = setup(model, settings, stoppingAtTheFirstSweep());
    Solution stopped = driver.clock().await(Duration.ofMinutes(1), driver::solve);
    var worker =
        new RunSetup<>(
            driver.loaded(),
            settings,
            METHODS,
            RunClock.of(settings, PATIENT),
            driver.fits().toSend());

    assertThat(stopped.notes()).anyMatch(note -> note.contains("was stopped"));
    assertThat(worker.solve()).isEqualTo(stopped);
  }
}
