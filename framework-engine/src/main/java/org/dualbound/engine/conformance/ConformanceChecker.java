package org.dualbound.engine.conformance;

import org.dualbound.api.StationaryModel;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.pipeline.Pipeline;
import org.dualbound.engine.result.Conformance;

/** Checks a model and the policies and penalties that serve it. */
public final class ConformanceChecker {
  private final Pipeline pipeline;

  public ConformanceChecker(Pipeline pipeline) {
    this.pipeline = pipeline;
  }

  public Conformance check(RunSetup<?, ?, ?> setup) {
    return setup.process() instanceof StationaryModel<?, ?> model && model.horizon().isEndless()
        ? new EndlessInspection<>(setup, model).run()
        : new Inspection<>(setup, pipeline).run();
  }
}
