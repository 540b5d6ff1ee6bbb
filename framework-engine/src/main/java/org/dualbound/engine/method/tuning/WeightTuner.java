package org.dualbound.engine.method.tuning;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.engine.Settings;
import org.dualbound.engine.graph.Charger;
import org.dualbound.engine.graph.InnerSearch;
import org.dualbound.engine.graph.StepSimulator;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.run.paths.PathCursor;
import org.dualbound.engine.run.paths.Sources;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Finds the weights of a mix of penalties that give the least mean gap on training paths.
 *
 * <p>An inner value is a maximum of functions that are linear in the weights, so it is convex, and
 * the clairvoyant's charges are its slope. Subtracting a policy's penalized value leaves the
 * expected minimiser alone, but takes out most of the noise and keeps the objective above zero.
 */
final class WeightTuner<S, V, A> {
  private static final Logger LOG = LoggerFactory.getLogger(WeightTuner.class);
  private static final String PURPOSE = "tuning path";
  private static final int PATHS_PER_WEIGHT = 100;
  private static final int LEAST_PATHS = 300;

  private final Plugin<DecisionProcess<S, V, A>> model;
  private final Sources sources;
  private final Settings settings;
  private final RunSetup<S, V, A> setup;
  private final Plugin<Policy<V, A>> policy;
  private final Plugin<List<Penalty<S, A>>> basis;
  private final int dimension;

  /** For each path, the policy's charge under each penalty and then its reward. */
  private final double[][] policyRuns;

  /** Tunes against the run's first policy. */
  WeightTuner(RunSetup<S, V, A> setup, Plugin<List<Penalty<S, A>>> basis) {
    this.setup = setup;
    model = setup.loaded().model();
    sources = setup.sources();
    settings = setup.settings();
    policy = setup.policies().get(0);
    this.basis = basis;
    dimension = basis.value().size();
    policyRuns = new double[Math.max(LEAST_PATHS, PATHS_PER_WEIGHT * dimension)][];
  }

  public double[] tune() {
    return CuttingPlanes.minimize(dimension, this::meanGap);
  }

  private CuttingPlanes.Cut meanGap(double[] weights) {
    double[][] clairvoyantRuns = new double[policyRuns.length][];
    int shares = Math.min(settings.threads(), Runtime.getRuntime().availableProcessors());
    setup.workers().forEach(shares, share -> runShare(weights, share, shares, clairvoyantRuns));
    double scale = (double) model.value().sense().sign() / policyRuns.length;
    double gap = 0;
    double[] slope = new double[dimension];
    for (int path = 0; path < policyRuns.length; path++) {
      gap += scale * (clairvoyantRuns[path][dimension] - policyRuns[path][dimension]);
      for (int i = 0; i < dimension; i++) {
        slope[i] -= scale * (clairvoyantRuns[path][i] - policyRuns[path][i]);
      }
    }
    for (int i = 0; i < dimension; i++) {
      gap += slope[i] * weights[i];
    }
    LOG.debug("The weights {} give a training gap of {}", Arrays.toString(weights), gap);
    return new CuttingPlanes.Cut(weights, gap, slope);
  }

  private void runShare(double[] weights, int share, int shares, double[][] clairvoyantRuns) {
    PathCursor cursor = new PathCursor(sources, settings, PURPOSE);
    InnerSearch<S, V, A> search =
        new InnerSearch<>(model.value(), cursor, charger(weights, cursor), settings.stateLimit());
    List<Charger<S, A>> parts =
        IntStream.range(0, dimension)
            .mapToObj(i -> charger(CuttingPlanes.unit(dimension, i), cursor))
            .toList();
    StepSimulator<S, V, A> simulator = new StepSimulator<>(model.value(), cursor, parts);
    double[] bonuses = new double[dimension];
    for (int path = share; path < policyRuns.length; path += shares) {
      setup.clock().report("Tuning the weights", (double) path / policyRuns.length);
      setup.clock().requireNotStopped();
      try {
        cursor.moveTo(path);
        if (policyRuns[path] == null) {
          double[] run = new double[dimension + 1];
          run[dimension] = simulator.run(policy, run, bonuses);
          policyRuns[path] = run;
        }
        search.solve();
        double[] run = new double[dimension + 1];
        run[dimension] = simulator.follow(search::bestAction, run, bonuses);
        clairvoyantRuns[path] = run;
      } catch (RuntimeException thrown) {
        throw cursor.locate(model.blame("tuning", thrown));
      }
    }
  }

  private Charger<S, A> charger(double[] weights, PathCursor cursor) {
    return new Charger<>(
        model.value(), basis.with(new MixedPenalty<>(basis.value(), weights)), cursor, settings);
  }
}
