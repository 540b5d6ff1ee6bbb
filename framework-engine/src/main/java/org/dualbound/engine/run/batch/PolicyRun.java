package org.dualbound.engine.run.batch;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Simulator;
import org.dualbound.engine.graph.StepSimulator;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.run.paths.PathCursor;
import org.jspecify.annotations.Nullable;

/** One policy on one thread: runs it, by fast code if there is some, and holds the outcome. */
public final class PolicyRun {
  private final Plugin<?> model;
  private final Plugin<?> policy;
  private final Simulator simulator;
  private final @Nullable StepSimulator<?, ?, ?> stepper;
  private final double[] charges;
  private final double[] bonuses;

  /** The most that rounding changes a sum over a path, as a share of its terms' sizes. */
  private final double precision;

  private double reward;

  public <S, V, A> PolicyRun(
      RunSetup<S, V, A> setup,
      Plugin<Policy<V, A>> policy,
      List<Penalty<S, A>> penalties,
      StepSimulator<S, V, A> stepper,
      PathCursor cursor) {
    model = setup.loaded().model();
    this.policy = policy;
    Optional<Simulator> fast =
        setup.sources().isEndless()
            ? inPlaceOfPaths(setup, policy, cursor)
            : setup.simulator(policy.value(), penalties);
    simulator = fast.orElse((path, charged, granted) -> stepper.run(policy, charged, granted));
    this.stepper = fast.isPresent() ? null : stepper;
    charges = new double[penalties.size()];
    bonuses = new double[penalties.size()];
    precision = setup.sources().precision();
  }

  /** With no last period a path is long, and a solver's bracket or replications say more. */
  private static <S, V, A> Optional<Simulator> inPlaceOfPaths(
      RunSetup<S, V, A> setup, Plugin<Policy<V, A>> policy, PathCursor cursor) {
    return setup
        .settledValue(policy)
        .<Simulator>map(value -> (path, charged, granted) -> value.worst(setup.process().sense()))
        .or(
            () ->
                setup
                    .replications(policy)
                    .map(
                        own ->
                            (path, charged, granted) ->
                                own.sample(cursor.generatorOf(policy.id()))));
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

  /** Returns how far rounding may have moved the reward. Ask before another policy runs. */
  double rewardRounding() {
    return stepper != null
        ? stepper.rewardRounding()
        : precision
            * (simulator instanceof GeneralMethod.SizedSimulator sized
                ? sized.size()
                : Math.abs(reward));
  }

  double chargeRounding(int penalty) {
    return stepper != null
        ? stepper.chargeRounding(penalty)
        : precision * Math.abs(charges[penalty]);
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
