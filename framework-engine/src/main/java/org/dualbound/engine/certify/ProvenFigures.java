package org.dualbound.engine.certify;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import org.dualbound.api.Bracket;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.engine.RunException;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.plan.Lineup;

/** What is known of a run's figures with no sampling. It takes the place of what the paths say. */
public final class ProvenFigures {
  private final Bracket range;
  private final List<Bracket> policies = new ArrayList<>();
  private final List<OptionalDouble> bounds = new ArrayList<>();
  private final BitSet followPaths = new BitSet();
  private boolean complete;

  /**
   * Asks the model, the methods and the penalties. Means over given scenarios are not the
   * instance's, and an enumeration that the user asks for stands on its own.
   */
  public <S, V, A> ProvenFigures(Lineup<S, V, A> lineup) {
    RunSetup<S, V, A> setup = lineup.setup();
    boolean endless = setup.sources().isEndless();
    range =
        endless
            ? Bracket.UNKNOWN
            : setup.loaded().model().call("being set up", setup.process()::rewardRange);
    boolean asked =
        lineup.settings().scenarios().isEmpty() && (endless || !lineup.settings().enumerate());
    complete = asked;
    for (Plugin<Policy<V, A>> policy : lineup.policies()) {
      setup.clock().report("Valuing the policy '" + policy.id() + "'", 0);
      Bracket value = asked ? setup.value(policy).orElse(Bracket.UNKNOWN) : Bracket.UNKNOWN;
      boolean settled = asked && setup.settledValue(policy).isPresent();
      complete &= settled;
      followPaths.set(
          policies.size(),
          endless ? !settled && setup.replications(policy).isEmpty() : !value.isExact());
      policies.add(value);
    }
    for (Plugin<Penalty<S, A>> penalty : lineup.penalties()) {
      OptionalDouble bound =
          asked
              ? penalty.call("being set up", penalty.value()::exactBound)
              : OptionalDouble.empty();
      complete &= bound.isPresent();
      bounds.add(bound);
    }
    requireOrder(lineup);
  }

  private void requireOrder(Lineup<?, ?, ?> lineup) {
    Sense sense = lineup.loaded().process().sense();
    double size =
        policies.stream()
            .mapToDouble(value -> Math.abs(value.worst(sense)))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    for (int policy = 0; policy < policies.size(); policy++) {
      for (int penalty = 0; penalty < bounds.size(); penalty++) {
        double value = policy(policy).worst(sense);
        double bound = bound(penalty).orElse(Double.NaN);
        if (sense.sign() * (value - bound)
            > 1e-7 * (Math.abs(value) + Math.abs(bound)) + 1e-12 * size) {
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

  /** Returns whether paths would add nothing to any figure. */
  public boolean isComplete() {
    return complete;
  }

  /** Returns whether a policy's estimate may rest on the draws of the paths. */
  boolean followsPaths(int policy) {
    return followPaths.get(policy);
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
}
