package org.dualbound.engine.plan;

import java.util.List;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.SolverLimits;
import org.dualbound.engine.Settings;
import org.dualbound.engine.load.LoadedModel;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.result.Plan;
import org.dualbound.engine.run.paths.Sources;

/**
 * The policies and penalties of one run, made and fitted.
 *
 * @param policies those that are reported
 * @param unreported policies that run only so that a guarantee about them can be checked
 * @param notes what was left out, and why
 */
public record Lineup<S, V, A>(
    RunSetup<S, V, A> setup,
    Settings settings,
    Plan plan,
    List<Plugin<Policy<V, A>>> policies,
    List<Plugin<Policy<V, A>>> unreported,
    List<Plugin<Penalty<S, A>>> penalties,
    RunSize size,
    List<String> notes) {

  /** Returns the same lineup under other settings. */
  public Lineup<S, V, A> with(Settings others) {
    return new Lineup<>(setup, others, plan, policies, unreported, penalties, size, notes);
  }

  /** Returns the same lineup as what is left of another plan. */
  public Lineup<S, V, A> with(Plan other) {
    return new Lineup<>(setup, settings, other, policies, unreported, penalties, size, notes);
  }

  public LoadedModel<S, V, A> loaded() {
    return setup.loaded();
  }

  /** Returns the sources of the run's paths. */
  public Sources sources() {
    return size.sources();
  }

  public static SolverLimits limits(Settings settings) {
    return new SolverLimits(settings.tolerance(), settings.effort());
  }

  public List<String> policyIds() {
    return policies.stream().map(Plugin::id).toList();
  }

  public List<String> penaltyIds() {
    return penalties.stream().map(Plugin::id).toList();
  }
}
