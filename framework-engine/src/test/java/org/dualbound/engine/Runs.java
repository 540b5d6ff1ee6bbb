package org.dualbound.engine;

import java.util.ArrayList;
import java.util.List;
import org.dualbound.engine.result.Certificate;

/** Short ways to run studies in tests. */
public final class Runs {
  public static final Dualbound ENGINE = Dualbound.create();

  private Runs() {}

  public static Settings.Builder using(String policy, String... penalties) {
    return Settings.builder().policies(List.of(policy)).penalties(List.of(penalties));
  }

  /** Returns one column's value on each path. */
  public static List<Double> column(Study<?, ?, ?> study, Settings settings, String name) {
    List<Double> values = new ArrayList<>();
    study.certify(
        settings,
        new RunListener() {
          private int index;

          @Override
          public void started(long paths, List<String> columns) {
            index = columns.indexOf(name);
          }

          @Override
          public void finished(long path, double[] row) {
            values.add(row[index]);
          }
        });
    return values;
  }

  /** Returns every figure of a certificate but its timings. */
  public static List<Object> figures(Certificate result) {
    return List.of(result.policies(), result.bounds(), result.gaps(), result.diagnostics());
  }
}
