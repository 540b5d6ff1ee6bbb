package org.dualbound.engine.graph;

import java.util.Objects;
import java.util.random.RandomGenerator;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InputException;
import org.dualbound.api.Policy;
import org.dualbound.api.RandomizedPolicy;
import org.dualbound.engine.load.discovery.Plugin;
import org.jspecify.annotations.Nullable;

/** Asks policies for their actions, and holds them to their obligations. */
public final class PolicyCalls {
  private PolicyCalls() {}

  /**
   * Returns a policy's action, having checked that it is feasible.
   *
   * @param random what the policy draws from, if it is randomized
   */
  public static <S, V, A> A decide(
      DecisionProcess<S, V, A> process,
      Plugin<Policy<V, A>> policy,
      V view,
      RandomGenerator random) {
    return feasible(
        process,
        policy,
        view,
        process.forcedAction(view).orElseGet(() -> ask(policy, view, random)));
  }

  public static <V, A> A ask(Plugin<Policy<V, A>> policy, V view, RandomGenerator random) {
    return policy.call(
        "deciding",
        () ->
            policy.value() instanceof RandomizedPolicy<V, A> randomized
                ? randomized.decide(view, random)
                : policy.value().decide(view));
  }

  /** Asks twice, since a value that is not sampled rests on this one answer. */
  public static <V, A> A settled(Plugin<Policy<V, A>> policy, V view) {
    A action = policy.call("deciding", () -> policy.value().decide(view));
    requireSame(policy, view, action, policy.call("deciding", () -> policy.value().decide(view)));
    return action;
  }

  public static <V, A> A feasible(
      DecisionProcess<?, V, A> process, Plugin<?> policy, V view, @Nullable A action) {
    if (action == null || !process.isFeasible(view, action)) {
      throw policy.blame(
          "deciding",
          new IllegalStateException(
              "It chose %s, which is not feasible. Choose among the model's actions."
                  .formatted(Obligations.step(view, String.valueOf(action)))));
    }
    return action;
  }

  /** Refuses a policy that has answered one question in two ways. */
  public static void requireSame(
      Plugin<?> policy, Object view, @Nullable Object first, @Nullable Object second) {
    if (!Objects.deepEquals(first, second)) {
      throw new InputException(
          "The %s is not a function of the state: it chose %s, and then %s. To draw random numbers, write Policy.randomized((state, random) -> ...). Keep anything that it must remember in the model's state."
              .formatted(policy, Obligations.step(view, String.valueOf(first)), second));
    }
  }
}
