package org.dualbound.api;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;

/**
 * A stochastic dynamic program whose state may hold something that policies must not see, such as
 * the time left on a running job. If nothing is hidden, implement {@link Model}.
 *
 * <p>Randomness comes from independent {@linkplain #sources() sources}. An action reveals at most
 * one of them, and no source is revealed twice on one path. A <em>path</em> is one draw of every
 * source; as a {@code double[]} it holds the sources' components one after another.
 *
 * <p>An implementation is immutable and is called from many threads. Each method is a pure function
 * of its arguments. States and actions are immutable and compare by value, as records do. Every
 * sequence of actions ends, so no state leads back to itself.
 *
 * @param <S> the state
 * @param <V> what a policy sees of the state
 * @param <A> the action
 */
public interface DecisionProcess<S, V, A> {
  /** What {@link #source} returns for an action that reveals nothing. */
  int NO_SOURCE = -1;

  /** Returns whether rewards are gains or costs. */
  Sense sense();

  /** Returns the sources of randomness, which are independent of each other. */
  List<? extends Source> sources();

  /** Returns the first state. */
  S start();

  /** Returns what a decision maker knows in this state, and nothing more. */
  V view(S state);

  /** Returns the actions on offer, in a fixed order. An empty list ends the path. */
  List<A> actions(V view);

  /** Returns the index of the source that the action reveals, or {@link #NO_SOURCE}. */
  int source(S state, A action);

  /** Returns the gain or cost of this step. The draw is empty if the action reveals nothing. */
  double reward(S state, A action, Draw draw);

  /** Returns the state after this step. The draw is empty if the action reveals nothing. */
  S next(S state, A action, Draw draw);

  /** Returns the factor, from 0 to 1, on everything that follows this step's reward. */
  default double discount(S state, A action) {
    return 1;
  }

  /** Returns whether the path has ended. Override it if listing the actions is slow. */
  default boolean isFinal(V view) {
    return actions(view).isEmpty();
  }

  /** Returns whether a policy may take the action. Override it if listing the actions is slow. */
  default boolean isFeasible(V view, A action) {
    return actions(view).contains(action);
  }

  /**
   * Describes the choices that {@link #actions} leaves out although an optimal policy may need
   * them, such as waiting for any length of time. If there are some, a search over the listed
   * actions proves nothing, so only penalties with their own {@link InnerSolver} give a bound.
   */
  default Optional<String> unlistedActions() {
    return Optional.empty();
  }

  /**
   * Returns whether the model offers every action that the real problem allows, and no mere grid of
   * them. Unless it says so, a verdict states that it covers the listed actions alone.
   */
  default boolean listsEveryAction() {
    return false;
  }

  /**
   * Returns whether the problem comes with policies and bounds that are written for it. A default
   * run then neither solves it exactly nor learns a value function.
   */
  default boolean bringsOwnBounds() {
    return false;
  }

  /**
   * Returns the author's own policies by name, which a default run certifies. Each may be a
   * {@linkplain Policy#bestOf family}.
   */
  default Map<String, Policy<V, A>> heuristics() {
    return Map.of();
  }

  /**
   * Returns how other programs read and write its states and actions. By default, records are
   * objects by their components' names.
   */
  default Optional<Vocabulary<V, A>> vocabulary() {
    return Optional.empty();
  }

  /** Returns the name of a source, for messages and the header of a scenario file. */
  default String sourceName(int source) {
    return "source " + (source + 1);
  }

  /**
   * Offers fast code for running a policy and charging it these penalties. Return empty for a
   * policy or penalty that you do not recognise; the engine then steps through the states. Each
   * thread asks for its own simulator.
   */
  default Optional<Simulator> simulator(Policy<V, A> policy, List<Penalty<S, A>> penalties) {
    return Optional.empty();
  }

  /**
   * Solves the instance exactly, by a method of your own. If this is empty, the engine solves a
   * {@link Model} by recursion (2); it cannot do so for a process with a hidden state.
   *
   * @param stateLimit the most states to visit
   * @throws LimitException within seconds, if the instance is too large or its noise is not finite
   */
  default Optional<Optimum> optimum(long stateLimit) {
    return Optional.empty();
  }

  /**
   * Returns proven limits on a policy's expected reward, found with no sampling, as by convolution
   * for a fixed order. Return empty for a policy that you do not recognise, or if it would take
   * more than about a second.
   */
  default Optional<Bracket> value(Policy<V, A> policy) {
    return Optional.empty();
  }

  /**
   * Returns limits on the total reward of every path under every policy, such as that costs are
   * never negative. No reported limit passes them.
   */
  default Bracket rewardRange() {
    return Bracket.UNKNOWN;
  }

  /**
   * Returns the only action of a step that is no decision, such as one that reveals what the first
   * decision will see. Policies are not asked there.
   */
  default Optional<A> forcedAction(V view) {
    return Optional.empty();
  }

  /**
   * Returns why a penalty cannot be trusted on this instance, as when it brings a solver that was
   * written for a simpler form of the problem. The engine then refuses it with this reason.
   */
  default Optional<String> objection(Penalty<S, A> penalty) {
    return Optional.empty();
  }
}
