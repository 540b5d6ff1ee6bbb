package org.dualbound.engine.method;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.dualbound.api.Bracket;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Simulator;
import org.dualbound.api.StationaryModel;
import org.dualbound.engine.result.Solution;

/**
 * A way of deriving policies and penalties from a model alone. Each is one package, bound in {@code
 * wiring.MethodModule}. It holds no state, and is sent to a cluster as it is.
 */
public interface GeneralMethod extends Serializable {
  /** What a method would cost on an instance, which decides whether a default run uses it. */
  enum Cost {
    /** It is part of every default run. */
    ALWAYS,
    /** About a second. Of this cost and the next, a model that needs help gets the cheapest. */
    QUICK,
    /** A fit of some seconds. */
    FITTED,
    /** Too much, or for too little gain. It runs only if it is named. */
    ON_REQUEST
  }

  /** Returns whether it serves models of this class. */
  boolean serves(Class<?> modelType);

  /**
   * Returns whether it serves this instance. It is asked only for a class that it serves. Most
   * methods need a last period.
   */
  default boolean servesInstance(DecisionProcess<?, ?, ?> model) {
    return !(model instanceof StationaryModel<?, ?> stationary && stationary.horizon().isEndless());
  }

  default List<MethodProvider<Policy<?, ?>>> policies() {
    return List.of();
  }

  default List<MethodProvider<Penalty<?, ?>>> penalties() {
    return List.of();
  }

  /**
   * Returns the cost that it has at best. Methods are asked for their {@link #cost} in this order,
   * and only while the model still needs help.
   */
  Cost leastCost();

  /** Returns the cost on this instance. It counts work and never time. */
  default <S, V, A> Cost cost(RunSetup<S, V, A> setup) {
    return leastCost();
  }

  /**
   * Solves the instance, unless another method should.
   *
   * @throws LimitException if it is too large
   */
  default <S, V, A> Optional<Solution> solve(RunSetup<S, V, A> setup) {
    return Optional.empty();
  }

  /** Does for the model what {@link DecisionProcess#value} does, where the model gives none. */
  default <S, V, A> Optional<Bracket> value(RunSetup<S, V, A> setup, Policy<V, A> policy) {
    return Optional.empty();
  }

  /** Picks the best of a family of policies, if it has a quicker way than evaluating each. */
  default <S, V, A> Optional<Policy<V, A>> best(
      RunSetup<S, V, A> setup, List<Policy<V, A>> members) {
    return Optional.empty();
  }

  /** Does what {@link DecisionProcess#simulator} does, where the model gives none. */
  default <S, V, A> Optional<Simulator> simulator(
      RunSetup<S, V, A> setup, Policy<V, A> policy, List<Penalty<S, A>> penalties) {
    return Optional.empty();
  }
}
