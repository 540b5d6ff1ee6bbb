package org.dualbound.engine.conformance;

import static org.dualbound.engine.conformance.Findings.require;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.random.RandomGenerator;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Simulator;
import org.dualbound.api.SolverLimits;
import org.dualbound.engine.Settings;
import org.dualbound.engine.certify.statistics.Moments;
import org.dualbound.engine.graph.Charger;
import org.dualbound.engine.graph.DerivedPenalty;
import org.dualbound.engine.graph.InnerSearch;
import org.dualbound.engine.graph.StepSimulator;
import org.dualbound.engine.load.LoadedModel;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.plan.Lineup;
import org.dualbound.engine.run.batch.PolicyRun;
import org.dualbound.engine.run.paths.PathCursor;
import org.dualbound.engine.run.paths.RandomStream;
import org.dualbound.engine.text.Digits;

/** Checks one penalty: its mean, and the fast code that prices it and solves its inner problem. */
final class PenaltyChecks<S, V, A> {
  private static final double ROUNDING = 1e-8;
  private static final int SOLVED_PATHS = 200;
  private static final long SEARCH_WORK = 1_000_000;

  private final LoadedModel<S, V, A> subject;
  private final RunSetup<S, V, A> setup;
  private final Settings settings;
  private final Walks<S, V, A> walks;
  private final Plugin<Penalty<S, A>> plugin;
  private final Penalty<S, A> penalty;
  private final int sign;
  private final PathCursor cursor;
  private final Charger<S, A> charger;
  private final StepSimulator<S, V, A> stepper;

  /** The size of typical values, which sets the scale of rounding errors. */
  private double magnitude;

  PenaltyChecks(RunSetup<S, V, A> setup, Walks<S, V, A> walks, Plugin<Penalty<S, A>> plugin) {
    this.setup = setup;
    subject = setup.loaded();
    settings = setup.settings();
    this.walks = walks;
    this.plugin = plugin;
    penalty = plugin.value();
    sign = subject.process().sense().sign();
    cursor = walks.cursor();
    charger = new Charger<>(setup.process(), plugin, cursor, settings);
    stepper = new StepSimulator<>(subject.process(), cursor, List.of(charger));
  }

  /** Checks the closed-form mean at single steps, and then the total charge of each policy. */
  String checkMeanZero(List<Plugin<Policy<V, A>>> policies) {
    int paths = walks.paths(1000);
    for (Plugin<Policy<V, A>> policy : policies) {
      checkTotals(policy, paths);
    }
    RandomGenerator random = RandomStream.of(settings.seed(), "check means").generator();
    for (Walks.Step<S, A> step : walks.steps()) {
      OptionalDouble claimed =
          step.source() == DecisionProcess.NO_SOURCE
              ? OptionalDouble.empty()
              : penalty.expectedContinuation(step.state(), step.action());
      if (claimed.isPresent()) {
        BoundedMean mean =
            BoundedMean.of(
                subject.sources(),
                step.source(),
                draw -> penalty.continuation(step.state(), step.action(), draw),
                random);
        require(
            Math.abs(claimed.getAsDouble() - mean.mean())
                <= mean.error() + ROUNDING * magnitude + DerivedPenalty.of(penalty).rounding(),
            () ->
                "It is biased: expectedContinuation is %s for %s in %s, but the mean of Q is %s. Correct it, or leave it out."
                    .formatted(claimed.getAsDouble(), step.action(), step.state(), mean.mean()));
      }
    }
    return "%d steps, and %s on %d paths"
        .formatted(walks.steps().size(), Digits.count(policies.size(), "policy"), paths);
  }

  private void checkTotals(Plugin<Policy<V, A>> policy, int paths) {
    PolicyRun run = new PolicyRun(setup, policy, List.of(penalty), stepper, cursor);
    Moments charges = new Moments();
    Moments bonuses = new Moments();
    double largest = 0;
    for (int path = 0; path < paths; path++) {
      cursor.moveTo(path);
      run.run(cursor.values());
      charges.add(run.charge(0), 1);
      bonuses.add(run.bonus(0), 1);
      largest = Math.max(largest, Math.abs(run.reward()) + Math.abs(run.charge(0)));
    }
    magnitude = Math.max(magnitude, largest);
    require(
        BoundedMean.of(charges, largest).admits(0),
        () ->
            "It is biased: it charges the %s %s on average. Check expectedContinuation and the simulator."
                .formatted(policy, charges.mean()));
    require(
        !(sign * bonuses.mean() < -BoundedMean.of(bonuses, largest).error()),
        () ->
            "Its bonus averages %s for the %s, which tightens the problem. It may only relax it."
                .formatted(bonuses.mean(), policy));
  }

  Optional<Simulator> simulator(Plugin<Policy<V, A>> policy) {
    return setup.simulator(policy.value(), List.of(penalty));
  }

  String checkSimulators(List<Plugin<Policy<V, A>>> policies) {
    int paths = walks.paths(100);
    for (Plugin<Policy<V, A>> policy : policies) {
      Simulator fast = simulator(policy).orElseThrow();
      for (int path = 0; path < paths; path++) {
        cursor.moveTo(path);
        List<Double> expected =
            outcome((values, charges, bonuses) -> stepper.run(policy, charges, bonuses));
        List<Double> actual = outcome(fast);
        for (int i = 0; i < expected.size(); i++) {
          double error = Math.abs(expected.get(i) - actual.get(i));
          require(
              expected.get(i).equals(actual.get(i))
                  || error
                      <= ROUNDING * (magnitude + Math.abs(expected.get(i)))
                          + stepper.rewardRounding()
                          + stepper.chargeRounding(0)
                          + DerivedPenalty.of(penalty).rounding(),
              () ->
                  "For the %s the simulator gives the reward, charge and bonus %s, but stepping gives %s."
                      .formatted(policy, actual, expected));
        }
      }
    }
    return Digits.count(policies.size(), "policy") + " on " + paths + " paths";
  }

  private List<Double> outcome(Simulator simulator) {
    double[] charge = new double[1];
    double[] bonus = new double[1];
    double reward = simulator.run(cursor.values(), charge, bonus);
    return List.of(reward, charge[0], bonus[0]);
  }

  boolean hasSolver() {
    return setup.solver(plugin, cursor, SolverLimits.DEFAULT).isPresent();
  }

  /** Holds the solver to the generic search, at its usual limits and at both extremes. */
  String checkSolver() {
    List<SolverLimits> limits =
        List.of(
            Lineup.limits(settings),
            new SolverLimits(OptionalDouble.of(0), OptionalLong.empty()),
            new SolverLimits(0, 1));
    List<InnerSolver> solvers =
        limits.stream().flatMap(each -> setup.solver(plugin, cursor, each).stream()).toList();
    // The oracle gets less room than a run, since a check repeats it for every penalty.
    long states = settings.stateLimit() / Math.max(5, subject.sources().count() / 4);
    var search = new InnerSearch<>(subject.process(), cursor, charger, Math.max(1, states));
    int paths = 0;
    for (long work = 0; paths < SOLVED_PATHS && work < SEARCH_WORK; work += search.moves()) {
      cursor.moveTo(paths++);
      double optimum = search.solve();
      for (InnerSolver solver : solvers) {
        compare(solver.solve(cursor.values()), optimum, paths);
      }
    }
    InnerResult used = solvers.get(0).solve(cursor.values());
    InnerResult fresh =
        setup.solver(plugin, cursor, limits.get(0)).orElseThrow().solve(cursor.values());
    require(
        used.equals(fresh),
        () ->
            "A used solver gives %s and a new one %s. Carry nothing from path to path."
                .formatted(used, fresh));
    return Digits.count(paths, "path") + ", at three levels of effort";
  }

  private void compare(InnerResult result, double optimum, int path) {
    double rounding =
        ROUNDING * (magnitude + Math.abs(optimum)) + 8 * DerivedPenalty.of(penalty).rounding();
    require(
        sign * (result.bound() - optimum) >= -rounding,
        () ->
            "On check path %d it reports %s as proven, but a solution reaches %s. Report a heuristic value as 'best', never as 'bound'."
                .formatted(path, result.bound(), optimum));
    require(
        !(sign * (result.best() - optimum) > rounding),
        () ->
            "On check path %d it reports a solution of %s, but the optimum is %s. It solves another problem than the %s defines."
                .formatted(path, result.best(), optimum, plugin));
  }
}
