package org.dualbound.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkFiles;
import org.dualbound.engine.run.batch.PathJob;
import org.dualbound.engine.run.batch.PortableJob;

/** All that an executor needs for a job, the bytes of the plugin JARs included. */
final class Shipment implements Serializable {
  private static final long serialVersionUID = 1;

  private final PortableJob job;
  private final String[] names;
  private final byte[][] jars;

  Shipment(PortableJob job, List<Path> pluginJars) {
    this.job = job;
    names =
        pluginJars.stream().map(jar -> String.valueOf(jar.getFileName())).toArray(String[]::new);
    jars = new byte[names.length][];
    try {
      for (int i = 0; i < jars.length; i++) {
        jars[i] = Files.readAllBytes(pluginJars.get(i));
      }
    } catch (IOException unreadable) {
      throw new UncheckedIOException("Cannot read a plugin JAR: " + unreadable, unreadable);
    }
  }

  /** Unpacks the JARs into the executor's own folder, which Spark removes, and makes the job. */
  PathJob open() {
    List<Path> files = new ArrayList<>();
    try {
      for (int i = 0; i < jars.length; i++) {
        Path folder = Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "plugin");
        files.add(Files.write(folder.resolve(names[i]), jars[i]));
      }
    } catch (IOException unwritable) {
      throw new UncheckedIOException("Cannot unpack a plugin JAR: " + unwritable, unwritable);
    }
    return job.open(files);
  }
}
