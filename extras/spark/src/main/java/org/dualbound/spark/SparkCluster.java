package org.dualbound.spark;

import java.nio.file.Path;
import java.util.List;
import org.dualbound.engine.run.batch.BatchRunner;
import org.dualbound.engine.run.batch.Cluster;
import org.dualbound.engine.run.batch.PortableJob;

/** The provider that the engine finds when the settings name a Spark master. */
public final class SparkCluster implements Cluster {
  @Override
  public BatchRunner start(String master, PortableJob job, List<Path> pluginJars) {
    return new SparkRunner(Connection.to(master), new Shipment(job, pluginJars));
  }
}
