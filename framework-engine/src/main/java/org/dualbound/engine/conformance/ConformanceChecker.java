package org.dualbound.engine.conformance;

import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.result.Conformance;
import org.dualbound.engine.run.Pipeline;

/** Checks a model and the policies and penalties that serve it. */
public final class ConformanceChecker {
  private final Pipeline pipeline;

  public ConformanceChecker(Pipeline pipeline) {
    this.pipeline = pipeline;
  }

  public Conformance check(RunSetup<?, ?, ?> setup) {
    return new Inspection<>(setup, pipeline).run();
  }
}
