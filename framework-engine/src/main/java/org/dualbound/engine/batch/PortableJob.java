package org.dualbound.engine.batch;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dualbound.engine.RunException;
import org.dualbound.engine.Settings;
import org.dualbound.engine.discovery.Discovery;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.lineup.Lineup;
import org.dualbound.engine.lineup.Offers;
import org.dualbound.engine.lineup.Selection;
import org.dualbound.engine.lineup.Subjects;

/**
 * A job as plain data. Another machine makes the model, policies and penalties again from the same
 * instance and seed, so plugins need not be serializable.
 *
 * @param settings the run's settings, with the chosen ids spelled out
 * @param weights the tuned mix, which is not fitted again
 * @param magnitude a fingerprint of the policies and penalties
 */
public record PortableJob(
    Instance instance,
    Settings settings,
    Map<String, Double> weights,
    String purpose,
    double magnitude)
    implements Serializable {

  public static PortableJob of(Job job) {
    Lineup<?, ?, ?> lineup = job.lineup();
    return new PortableJob(
        lineup.subject().portable(),
        lineup.settings().toBuilder()
            .policies(lineup.policyIds())
            .penalties(lineup.penaltyIds())
            .build(),
        Map.copyOf(lineup.weights()),
        job.purpose(),
        job.magnitude());
  }

  /** Makes the job on this machine, from its copies of the plugin JARs. */
  public Job open(List<Path> pluginJars) {
    var subject = Subjects.of(Discovery.discover(pluginJars), instance, warning -> {});
    Job job = new Job(Selection.of(new Offers<>(subject, settings), settings, weights), purpose);
    if (!(Math.abs(job.magnitude() - magnitude) <= 1e-9 * magnitude)) {
      throw new RunException(
          "A worker made other policies or penalties than the driver did. A plugin must fit on the"
              + " generator that it is given, and every machine must have the same plugins.");
    }
    return job;
  }
}
