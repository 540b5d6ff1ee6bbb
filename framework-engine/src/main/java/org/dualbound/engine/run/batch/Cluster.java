package org.dualbound.engine.run.batch;

import java.nio.file.Path;
import java.util.List;

/** The service by which the Spark extra plugs in. It works on the class path only. */
public interface Cluster {
  /** Connects to a master, and sends it the job and the plugin JARs. */
  BatchRunner start(String master, PortableJob job, List<Path> pluginJars);
}
