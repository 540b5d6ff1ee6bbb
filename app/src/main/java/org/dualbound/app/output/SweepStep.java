package org.dualbound.app.output;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.result.Gap;

/**
 * One step of a sweep. Its gaps are those of the step's best policy.
 *
 * @param label what sets the step apart, as in "×4" or "capacity=12"
 * @param scale how many times the instance was grown
 * @param value what the varied key was set to, if there is one
 * @param run the step's result
 */
public record SweepStep(String label, int scale, Optional<String> value, RunOutput run) {
  /** The id of the penalty that charges nothing. */
  public static final String NO_PENALTY = "none";

  /** Returns the id of the best policy. */
  public String policy() {
    return run.certificate().gap().policy();
  }

  /** Returns the value of the best policy. */
  public Estimate policyValue() {
    return run.figures().policy(policy()).value();
  }

  /** Returns the gap to the perfect-information bound. */
  public Optional<Gap> unpenalized() {
    return gap(NO_PENALTY);
  }

  /** Returns the gap to a penalty's bound, if it was run at this step. */
  public Optional<Gap> gap(String penalty) {
    return gaps().filter(gap -> gap.bound().equals(penalty)).findFirst();
  }

  /** Returns the tightest gap to a bound with a penalty. */
  public Optional<Gap> penalized() {
    return gaps()
        .filter(gap -> !gap.bound().equals(NO_PENALTY))
        .min(Comparator.comparingDouble(Gap::upper));
  }

  /** Returns a penalty's guarantee, if it has one at this step. */
  public Optional<Estimate> guarantee(String penalty) {
    return Optional.ofNullable(run.certificate().guarantees().get(penalty));
  }

  private Stream<Gap> gaps() {
    return run.certificate().gaps().stream().filter(gap -> gap.policy().equals(policy()));
  }
}
