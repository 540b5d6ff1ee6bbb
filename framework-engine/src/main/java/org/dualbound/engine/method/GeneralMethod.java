package org.dualbound.engine.method;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.dualbound.api.Bracket;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.api.Simulator;
import org.dualbound.engine.Settings;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.result.BoundResult;
import org.dualbound.engine.result.PolicyResult;
import org.dualbound.engine.result.Solution;
import org.dualbound.engine.run.paths.PathCursor;

/**
 * A way of deriving policies and bounds from a model alone. Each is one package, bound in {@code
 * wiring.MethodModule}. It holds no state, and is sent to a cluster as it is.
 */
public interface GeneralMethod extends Serializable {
  /** Returns its name in a plan. */
  String name();

  /** Returns whether it may serve models of this class, for the list of plugins. */
  boolean serves(Class<?> modelType);

  /** Returns its part in a run. It takes no step of the model. */
  Role role(Structure<?, ?, ?> structure, Settings settings);

  default List<MethodProvider<Policy<?, ?>>> policies() {
    return List.of();
  }

  default List<MethodProvider<Penalty<?, ?>>> penalties() {
    return List.of();
  }

  /**
   * Solves the instance with the whole budget, unless another method should.
   *
   * @throws LimitException if it is too large
   */
  default <S, V, A> Optional<Solution> solve(RunSetup<S, V, A> setup) {
    return Optional.empty();
  }

  /** Does what {@link DecisionProcess#value} does, for a policy that is not randomized. */
  default <S, V, A> Optional<Bracket> value(RunSetup<S, V, A> setup, Plugin<Policy<V, A>> policy) {
    return Optional.empty();
  }

  /** Returns the place of a family's best member, if it has a quicker way than evaluating each. */
  default <S, V, A> Optional<Integer> best(
      RunSetup<S, V, A> setup, List<Plugin<Policy<V, A>>> members) {
    return Optional.empty();
  }

  /** Does what {@link DecisionProcess#simulator} does, where the model gives none. */
  default <S, V, A> Optional<SizedSimulator> simulator(
      RunSetup<S, V, A> setup, Policy<V, A> policy, List<Penalty<S, A>> penalties) {
    return Optional.empty();
  }

  /**
   * Offers a solver for a penalty's inner problem on the cursor's path, where the penalty has none.
   */
  default <S, V, A> Optional<InnerSolver> solver(
      RunSetup<S, V, A> setup, Penalty<S, A> penalty, PathCursor cursor) {
    return Optional.empty();
  }

  /** Returns unbiased replications of a policy's value that say more than its paths would. */
  default <S, V, A> Optional<Replications> replications(
      RunSetup<S, V, A> setup, Plugin<Policy<V, A>> policy) {
    return Optional.empty();
  }

  /** Returns what a reader should know of its figures, given the id of the run's tightest bound. */
  default List<String> remarks(
      Sense sense,
      Map<String, PolicyResult> policies,
      Map<String, BoundResult> bounds,
      String tightest) {
    return List.of();
  }

  /** A method's own independent samples of a figure, which follow no path. */
  interface Replications {
    double sample(RandomGenerator random);

    /** Returns about how many calls of the model one sample takes. */
    double calls();
  }

  /** A simulator that tells how large the terms of its last sum were, for their rounding. */
  interface SizedSimulator extends Simulator {
    double size();
  }
}
