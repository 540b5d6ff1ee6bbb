package org.dualbound.engine.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.dualbound.api.Policy;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.engine.certify.statistics.Moments;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.PolicyTrials;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.run.paths.Sources;
import org.dualbound.engine.text.Digits;

/**
 * Chooses how many periods each run of a long-run average takes. The start biases a run by less the
 * longer it is, so there are few long runs. A pilot lengthens them until they are precise and their
 * mean has stopped moving.
 */
final class AverageWindow {
  private static final int PILOT_RUNS = 24;
  private static final int GROWTH = 4;

  /** The standard error to aim for, as a share of the value. */
  private static final double PRECISION = 0.002;

  /** Means of two lengths that are this many standard errors apart do not differ by chance. */
  private static final double DRIFT = 4;

  /**
   * The longest runs that are allowed take this part of the work; the pilots take a third as much.
   */
  private static final double PART = 0.6;

  private record Choice(int periods, String drifting) {}

  private AverageWindow() {}

  /**
   * Sizes a run of these policies.
   *
   * @param affordable how many runs of the shortest length the budget pays for
   */
  static <S, V, A> RunSize choose(
      RunSetup<S, V, A> setup, List<Plugin<Policy<V, A>>> policies, double affordable) {
    Choice choice =
        setup
            .fits()
            .portable(
                "window of " + policies.stream().map(Plugin::id).toList(),
                Choice.class,
                unused -> pilot(setup, policies, affordable));
    List<String> doubts = new ArrayList<>();
    if (!choice.drifting().isEmpty()) {
      doubts.add(
          "The average of '%s' still moves as its runs grow longer, so it may be unstable or slow to settle. Raise the setting 'time'."
              .formatted(choice.drifting()));
    }
    double draws = (double) choice.periods() * setup.settings().paths().orElse(RunSize.LEAST);
    if (setup.sources().components(0).stream().anyMatch(law -> hasUnseenOutcome(law, draws))) {
      doubts.add(
          "An outcome of the noise is too rare for runs of this length to meet. Run more paths.");
    }
    if (!policies.isEmpty()) {
      setup.note(
          "A simulated average is taken over %s after a warm-up, and is the long-run one only if the policy has settled by then."
              .formatted(Digits.count(choice.periods(), "period")));
    }
    return new RunSize(RunSize.LEAST, RunSize.LEAST, "", over(setup, choice.periods()), doubts);
  }

  /**
   * Returns whether an outcome that holds a hundredth of the variance would be drawn under ten
   * times.
   */
  private static boolean hasUnseenOutcome(Distribution law, double draws) {
    List<Atom> atoms = law.support().orElse(List.of());
    ToDoubleFunction<Atom> spread =
        atom -> atom.probability() * Math.pow(atom.value() - law.mean(), 2);
    return atoms.stream().filter(atom -> atom.probability() * draws < 10).mapToDouble(spread).sum()
        > 0.01 * atoms.stream().mapToDouble(spread).sum();
  }

  private static <S, V, A> Choice pilot(
      RunSetup<S, V, A> setup, List<Plugin<Policy<V, A>>> policies, double affordable) {
    int shortest = setup.sources().truncation().orElseThrow().periods();
    double longest = Math.min(1 << 29, PART * shortest * affordable / RunSize.LEAST);
    List<Estimate> before =
        policies.stream().map(policy -> mean(setup, policy, shortest / GROWTH)).toList();
    for (int periods = shortest; ; periods *= GROWTH) {
      int length = periods;
      double began = setup.clock().seconds();
      List<Estimate> now = policies.stream().map(policy -> mean(setup, policy, length)).toList();
      String drifting = "";
      boolean precise = true;
      for (int i = 0; i < now.size(); i++) {
        double aim = PRECISION * Math.abs(now.get(i).mean());
        double error = now.get(i).stdError() * Math.sqrt((double) PILOT_RUNS / RunSize.LEAST);
        double noise = DRIFT * Math.hypot(now.get(i).stdError(), before.get(i).stdError());
        if (Math.abs(now.get(i).mean() - before.get(i).mean()) > noise + 1e-3 * aim) {
          drifting = policies.get(i).id();
        }
        precise &= error <= aim;
      }
      setup.clock().report("Choosing the length of a run", periods / longest);
      double next =
          GROWTH * (1 + (double) RunSize.LEAST / PILOT_RUNS) * (setup.clock().seconds() - began);
      if ((precise && drifting.isEmpty() && periods > shortest)
          || policies.isEmpty()
          || (double) GROWTH * periods > longest
          || !setup.clock().allows(next)) {
        return new Choice(periods, drifting);
      }
      before = now;
    }
  }

  private static <S, V, A> Estimate mean(
      RunSetup<S, V, A> setup, Plugin<Policy<V, A>> policy, int periods) {
    double[] totals = new double[PILOT_RUNS];
    Sources sources = over(setup, periods);
    setup
        .workers()
        .forEach(
            PILOT_RUNS,
            run ->
                totals[run] =
                    PolicyTrials.totals(
                        setup, policy, sources, "pilot run of " + periods + ",", run, 1)[0]);
    Moments moments = new Moments();
    Arrays.stream(totals).forEach(total -> moments.add(total, 1));
    return moments.estimate();
  }

  private static Sources over(RunSetup<?, ?, ?> setup, int periods) {
    return setup.sources().truncated(setup.sources().truncation().orElseThrow().over(periods));
  }
}
