package org.dualbound.engine.lineup;

import java.util.List;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.SolverLimits;
import org.dualbound.engine.Settings;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.model.LoadedModel;

/**
 * The policies and penalties of one run, made and fitted.
 *
 * @param policies those that are reported
 * @param witnesses policies that run only so that a guarantee about them can be checked
 * @param notes what was left out, and why
 */
public record Lineup<S, V, A>(
    RunSetup<S, V, A> setup,
    Settings settings,
    List<Plugin<Policy<V, A>>> policies,
    List<Plugin<Policy<V, A>>> witnesses,
    List<Plugin<Penalty<S, A>>> penalties,
    DefaultPaths defaultPaths,
    List<String> notes) {
  /** Returns the same lineup under other settings. */
  public Lineup<S, V, A> with(Settings others) {
    return new Lineup<>(setup, others, policies, witnesses, penalties, defaultPaths, notes);
  }

  public LoadedModel<S, V, A> loaded() {
    return setup.loaded();
  }

  public static SolverLimits limits(Settings settings) {
    return new SolverLimits(settings.tolerance(), settings.effort());
  }

  static boolean hasSolver(Plugin<? extends Penalty<?, ?>> penalty, Settings settings) {
    return penalty.call("being set up", () -> penalty.value().solver(limits(settings))).isPresent();
  }

  public List<String> policyIds() {
    return policies.stream().map(Plugin::id).toList();
  }

  public List<String> penaltyIds() {
    return penalties.stream().map(Plugin::id).toList();
  }
}
