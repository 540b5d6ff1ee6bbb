package org.dualbound.engine.run.paths;

import java.util.List;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate.Sampling;

/** Numbered paths. Path i is a pure function of i, so any thread or machine can make it. */
public interface PathSet {
  /** The purpose of the paths that a certificate reports. */
  String REPORTED = "path";

  /**
   * Returns the paths for one purpose. Only the reported ones can be enumerated or the user's own;
   * those for pilots, tuning and checks are always random, and independent of the reported ones.
   */
  static PathSet of(Sources sources, Settings settings, String purpose) {
    if (purpose.equals(REPORTED)) {
      var scenarios = settings.scenarios();
      if (!scenarios.isEmpty()) {
        return new ScenarioPaths(sources, scenarios);
      }
      if (settings.enumerate()) {
        return new EnumeratedPaths(sources);
      }
    }
    return new RandomPaths(sources, RandomStream.of(settings.seed(), purpose));
  }

  /** Returns the given paths, equally weighted. */
  static PathSet of(Sources sources, List<double[]> paths) {
    return new ScenarioPaths(sources, paths);
  }

  Sampling sampling();

  /** Returns how many paths there are; random ones never run out. */
  long size();

  /** Writes a path, counting from 0, and returns its weight. */
  double fill(long index, double[] path);
}
