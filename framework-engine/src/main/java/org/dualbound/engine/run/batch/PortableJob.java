package org.dualbound.engine.run.batch;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dualbound.engine.RunException;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.load.LoadedModel;
import org.dualbound.engine.load.discovery.Discovery;
import org.dualbound.engine.load.steps.Caution;
import org.dualbound.engine.method.Fits;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.plan.Candidates;
import org.dualbound.engine.plan.Chooser;
import org.dualbound.engine.plan.Lineup;
import org.dualbound.engine.run.tails.Mixture;
import org.jspecify.annotations.Nullable;

/**
 * A job as plain data. Another machine makes the model, policies and penalties again from the same
 * instance and seed, so plugins need not be serializable.
 *
 * @param settings the run's settings, with the chosen ids spelled out
 * @param fits those that are not made again, such as tuned weights
 * @param mixture what the paths are drawn from, if they are tilted
 * @param magnitude a fingerprint of the policies and penalties
 */
public record PortableJob(
    Instance instance,
    Set<Caution> cautions,
    Settings settings,
    List<GeneralMethod> methods,
    Map<String, Fits.Stored> fits,
    String purpose,
    @Nullable Mixture mixture,
    double magnitude)
    implements Serializable {

  public static PortableJob of(PathJob job) {
    Lineup<?, ?, ?> lineup = job.lineup();
    return new PortableJob(
        lineup.loaded().portable(),
        lineup.setup().structure().cautions(),
        lineup.settings().toBuilder()
            .policies(lineup.policyIds())
            .penalties(lineup.penaltyIds())
            .extraPenalties(List.of())
            .build(),
        List.copyOf(lineup.setup().roles().keySet()),
        lineup.setup().fits().toSend(),
        job.purpose(),
        job.mixture().orElse(null),
        job.scale().magnitude());
  }

  /** Makes the job on this machine, from its copies of the plugin JARs. */
  public PathJob open(List<Path> pluginJars) {
    var loaded =
        LoadedModel.of(Discovery.discover(pluginJars), instance, warning -> {}).with(cautions);
    var all =
        new Candidates<>(
            new RunSetup<>(
                loaded,
                settings,
                methods,
                RunClock.of(Settings.builder().build(), new RunListener() {}),
                fits));
    PathJob job =
        new PathJob(Chooser.choose(all, settings, !settings.penalties().isEmpty()), purpose);
    if (!(Math.abs(job.scale().magnitude() - magnitude) <= 1e-9 * magnitude)) {
      throw new RunException(
          "A worker made other policies or penalties than the driver did. A plugin must fit on the"
              + " generator that it is given, and every machine must have the same plugins.");
    }
    return mixture == null ? job : job.drawn(purpose, Optional.of(mixture));
  }
}
