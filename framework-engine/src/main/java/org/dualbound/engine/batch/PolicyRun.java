package org.dualbound.engine.batch;

import java.util.Arrays;
import java.util.List;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Simulator;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.generic.StepSimulator;
import org.dualbound.engine.method.RunSetup;

/** One policy on one thread: runs it, by fast code if the model has some, and holds the outcome. */
public final class PolicyRun {
  private final Plugin<?> model;
  private final Plugin<?> policy;
  private final Simulator simulator;
  private final double[] charges;
  private final double[] bonuses;
  private double reward;

  public <S, V, A> PolicyRun(
      RunSetup<S, V, A> setup,
      Plugin<Policy<V, A>> policy,
      List<Penalty<S, A>> penalties,
      StepSimulator<S, V, A> stepper) {
    model = setup.loaded().model();
    this.policy = policy;
    simulator =
        setup
            .simulator(policy.value(), penalties)
            .orElse((path, charged, granted) -> stepper.run(policy, charged, granted));
    charges = new double[penalties.size()];
    bonuses = new double[penalties.size()];
  }

  /** Runs the policy on the path that the stepper's cursor is at. */
  public void run(double[] path) {
    Arrays.fill(charges, 0);
    Arrays.fill(bonuses, 0);
    try {
      reward = simulator.run(path, charges, bonuses);
      for (double charge : charges) {
        if (!Double.isFinite(reward - charge)) {
          throw new IllegalStateException(
              "The reward is "
                  + reward
                  + " and a charge is "
                  + charge
                  + ". Return finite numbers.");
        }
      }
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
      throw model.blame("simulating the " + policy, thrown);
    }
  }

  Plugin<?> policy() {
    return policy;
  }

  public double reward() {
    return reward;
  }

  public double charge(int penalty) {
    return charges[penalty];
  }

  /** Returns the policy's bonus, or NaN if it is not among the clairvoyant's choices. */
  public double bonus(int penalty) {
    return bonuses[penalty];
  }

  double penalized(int penalty) {
    return reward - charges[penalty];
  }
}
