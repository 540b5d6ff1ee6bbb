package org.dualbound.engine.run.paths;

import java.util.List;
import org.dualbound.api.InputException;
import org.dualbound.engine.result.Certificate.Sampling;

/** The user's own paths, equally weighted. */
record ScenarioPaths(Sources sources, List<double[]> scenarios) implements PathSet {
  ScenarioPaths {
    double[] least = sources.columns().stream().mapToDouble(law -> law.quantile(0)).toArray();
    for (int row = 0; row < scenarios.size(); row++) {
      double[] path = scenarios.get(row);
      if (path.length != least.length) {
        throw new InputException(
            "Scenario %d has %d values, but this instance needs %d. Give one column per source."
                .formatted(row + 1, path.length, least.length));
      }
      for (int column = 0; column < path.length; column++) {
        if (!Double.isFinite(path[column]) || (path[column] < 0 && least[column] >= 0)) {
          throw new InputException(
              "Scenario %d, column %d ('%s') is %s. Use a finite number%s."
                  .formatted(
                      row + 1,
                      column + 1,
                      sources.columnNames().get(column),
                      path[column],
                      least[column] >= 0 ? " that is not negative" : ""));
        }
      }
    }
  }

  @Override
  public Sampling sampling() {
    return Sampling.SCENARIOS;
  }

  @Override
  public long size() {
    return scenarios.size();
  }

  @Override
  public double fill(long index, double[] path) {
    System.arraycopy(scenarios.get((int) index), 0, path, 0, path.length);
    return 1;
  }
}
