package org.dualbound.search.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Simulator;

/** Runs a {@link PriceRule} on arrays. It explores in order, which every penalty here allows. */
public record SearchSimulator(Trajectory trajectory, List<ToDoubleFunction<Trajectory>> penalties)
    implements Simulator {
  /** A policy that follows a rule. */
  public interface RuleFollower {
    Object model();

    PriceRule rule();
  }

  /** A penalty that can charge a whole run at once. */
  public interface RunCharger {
    /** Returns, for one thread, a run's discounted charges, if it was made for this model. */
    Optional<ToDoubleFunction<Trajectory>> chargesFor(Object model);
  }

  /** Returns a simulator if this module made the policy and all the penalties for this model. */
  public static Optional<Simulator> of(
      Object model,
      SearchInstance instance,
      Policy<?, ?> policy,
      List<? extends Penalty<?, ?>> penalties) {
    if (!(policy instanceof RuleFollower follower) || !follower.model().equals(model)) {
      return Optional.empty();
    }
    List<ToDoubleFunction<Trajectory>> charges = new ArrayList<>();
    for (Penalty<?, ?> penalty : penalties) {
      if (penalty instanceof RunCharger charger) {
        charger.chargesFor(model).ifPresent(charges::add);
      }
    }
    return charges.size() == penalties.size()
        ? Optional.of(new SearchSimulator(new Trajectory(instance, follower.rule()), charges))
        : Optional.empty();
  }

  @Override
  public double run(double[] path, double[] charges, double[] bonuses) {
    double value = trajectory.run(path);
    for (int i = 0; i < penalties.size(); i++) {
      charges[i] = penalties.get(i).applyAsDouble(trajectory);
    }
    return value;
  }
}
