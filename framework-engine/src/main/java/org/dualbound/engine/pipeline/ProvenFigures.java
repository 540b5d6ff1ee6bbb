package org.dualbound.engine.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.dualbound.api.Bracket;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.engine.RunException;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.lineup.Lineup;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.result.Estimate;

/** What is known of a run's figures with no sampling. It takes the place of what the paths say. */
final class ProvenFigures {
  private final Bracket range;
  private final List<Bracket> policies = new ArrayList<>();
  private final List<OptionalDouble> bounds = new ArrayList<>();

  /**
   * Asks the model, the methods and the penalties. Means over given scenarios are not the
   * instance's, and enumeration needs no help, unless its one path stands in for a solver.
   */
  <S, V, A> ProvenFigures(Lineup<S, V, A> lineup, Sampling sampling) {
    RunSetup<S, V, A> setup = lineup.setup();
    range = setup.loaded().model().call("being set up", setup.process()::rewardRange);
    boolean asked = sampling == Sampling.RANDOM || setup.sources().width() == 0;
    for (Plugin<Policy<V, A>> policy : lineup.policies()) {
      policies.add(asked ? setup.value(policy).orElse(Bracket.UNKNOWN) : Bracket.UNKNOWN);
    }
    for (Plugin<Penalty<S, A>> penalty : lineup.penalties()) {
      bounds.add(
          asked
              ? penalty.call("being set up", penalty.value()::exactBound)
              : OptionalDouble.empty());
    }
    requireOrder(lineup);
  }

  private void requireOrder(Lineup<?, ?, ?> lineup) {
    Sense sense = lineup.loaded().process().sense();
    for (int policy = 0; policy < policies.size(); policy++) {
      for (int penalty = 0; penalty < bounds.size(); penalty++) {
        double value = policy(policy).worst(sense);
        double bound = bound(penalty).orElse(Double.NaN);
        if (sense.sign() * (value - bound) > 1e-7 * (Math.abs(value) + Math.abs(bound)) + 1e-12) {
          throw new RunException(
              "The %s is said to reach %s, beyond the exact bound %s of the %s. One of them is wrong; 'dualbound check' may tell which."
                  .formatted(
                      lineup.policies().get(policy),
                      value,
                      bound,
                      lineup.penalties().get(penalty)));
        }
      }
    }
  }

  /** Returns the limits on any path's total reward. */
  Bracket range() {
    return range;
  }

  Bracket policy(int policy) {
    return policies.get(policy);
  }

  OptionalDouble bound(int penalty) {
    return bounds.get(penalty);
  }

  /** Returns the middle of a bracket as an estimate. */
  static Estimate middle(Bracket bracket) {
    boolean exact = bracket.isExact();
    return new Estimate(
        bracket.lower() + bracket.width() / 2, exact ? 0 : bracket.width() / 2, exact);
  }
}
