package org.dualbound.engine.run.batch;

import java.util.ServiceLoader;
import org.dualbound.api.InputException;
import org.dualbound.engine.Settings;

/** Picks the way of running batches that the settings ask for. */
public class BatchRunners {
  /** Starts a runner for this job. The caller closes it. */
  public BatchRunner start(PathJob job) {
    Settings settings = job.lineup().settings();
    if (settings.spark().isEmpty()) {
      return new ThreadRunner(job, settings.threads());
    }
    PortableJob portable = PortableJob.of(job);
    return ServiceLoader.load(Cluster.class)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "Spark and dualbound-spark must be on the class path for the setting 'spark'. Use"
                        + " the launcher of a checkout, DUALBOUND_SPARK or spark-submit; see docs/spark.md."))
        .start(settings.spark().get(), portable, job.lineup().loaded().registry().jars());
  }
}
