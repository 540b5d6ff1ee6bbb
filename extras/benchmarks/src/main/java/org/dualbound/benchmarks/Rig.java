package org.dualbound.benchmarks;

import com.google.inject.Guice;
import com.google.inject.Key;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.Simulator;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.load.LoadedModel;
import org.dualbound.engine.load.discovery.Discovery;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.plan.Candidates;
import org.dualbound.engine.plan.Chooser;
import org.dualbound.engine.plan.Lineup;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.run.batch.PathJob;
import org.dualbound.engine.run.paths.PathCursor;
import org.dualbound.engine.run.paths.PathSet;
import org.dualbound.engine.wiring.MethodModule;

/** One policy and one penalty on a model, taken apart so that the pieces can be timed. */
final class Rig<S, V, A> {
  private static final Dualbound ENGINE = Dualbound.create();

  private final Settings settings;
  private final Lineup<S, V, A> lineup;
  private final PathCursor cursor;

  Rig(DecisionProcess<S, V, A> model, String policy, String penalty, Settings.Builder options) {
    settings = options.policies(List.of(policy)).penalties(List.of(penalty)).build();
    var loaded = LoadedModel.of(Discovery.discover(List.of()), model);
    var methods =
        Guice.createInjector(new MethodModule()).getInstance(new Key<Set<GeneralMethod>>() {});
    var setup =
        new RunSetup<>(
            loaded, settings, methods, RunClock.of(settings, new RunListener() {}), Map.of());
    lineup = Chooser.choose(new Candidates<>(setup), settings, true);
    cursor = new PathCursor(loaded.sources(), settings, PathSet.REPORTED);
  }

  static Rig<?, ?, ?> of(Families family, int size) {
    return new Rig<>(family.model(size), family.policy, family.penalty, Settings.builder());
  }

  /** Samples the path that a run has at this index. The array is reused. */
  double[] path(long index) {
    cursor.moveTo(index);
    return cursor.values();
  }

  /** Returns the policy's fast simulator, with no penalty to price. */
  Simulator simulator() {
    return lineup
        .loaded()
        .process()
        .simulator(lineup.policies().get(0).value(), List.of())
        .orElseThrow();
  }

  InnerSolver solver() {
    return lineup.penalties().get(0).value().solver(Lineup.limits(settings)).orElseThrow();
  }

  /** Returns all the work that the engine does on a path, without its threads and statistics. */
  PathJob job() {
    return new PathJob(lineup, PathSet.REPORTED);
  }

  Certificate certify(long paths, int threads) {
    return ENGINE
        .study(lineup.loaded().process())
        .certify(settings.toBuilder().paths(paths).threads(threads).build());
  }

  /** Runs the whole engine on more and more paths, which warms it up, until a run takes 2 s. */
  Certificate warmRun() {
    for (long paths = 4; ; ) {
      Certificate result = certify(paths, 1);
      if (result.pathSeconds() >= 2) {
        return result;
      }
      paths = (long) (paths * Math.min(8, 2.5 / result.pathSeconds()));
    }
  }

  static double microsecondsPerPath(Certificate result) {
    return 1e6 * result.pathSeconds() / result.paths();
  }
}
