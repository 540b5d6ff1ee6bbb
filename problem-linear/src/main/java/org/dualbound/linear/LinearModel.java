package org.dualbound.linear;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.dualbound.api.Bracket;
import org.dualbound.api.Clock;
import org.dualbound.api.Horizon;
import org.dualbound.api.Model;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.api.Vocabulary;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;

/**
 * A model with continuous decisions under linear constraints. In each period it draws, and then
 * decides. Draws may enter limits, costs and coefficients, but never depend on a decision.
 *
 * <p>An implementation is immutable and is called from many threads. It needs a last period, and a
 * feasible decision in every state that the periods before allow. Leave the inherited steps, such
 * as {@code next}, as they are.
 */
public interface LinearModel extends Model<Situation, Amounts> {
  /** Returns how long the model runs, and how its periods add up. */
  Horizon horizon();

  /**
   * States one period: its states, draws, decisions, constraints and reward. It uses no randomness
   * but the step's.
   */
  void step(LinearStep step);

  /**
   * Returns the chance of each regime in a period, for a model that a small Markov chain drives.
   * What they lack of 1 is the chance that the path ends.
   *
   * @param previous the regime of the period before; zero before the first
   */
  default double[] regimeChances(Clock clock, int previous) {
    return new double[] {1};
  }

  /** Returns what messages call a period in a regime. */
  default String stageName(int period, int regime) {
    return "period " + period + (regime == 0 ? "" : " in regime " + regime);
  }

  /** Returns whether figures are reported as gains, which is the default, or as costs. */
  @Override
  default Sense sense() {
    return Sense.MAXIMIZE;
  }

  /** Returns uniform numbers for each period: one for its regime, and one for each draw. */
  @Override
  default List<? extends Source> sources() {
    return Collections.unmodifiableList(StageGraph.of(this).sources);
  }

  @Override
  default Situation start() {
    StageGraph graph = StageGraph.of(this);
    return new Situation(graph, graph.node(0), graph.listed.start(), null);
  }

  @Override
  default Optional<Amounts> forcedAction(Situation at) {
    return Optional.of(Amounts.NONE).filter(action -> at.isStart());
  }

  /** Returns just the action that looks no further than this period. */
  @Override
  default List<Amounts> actions(Situation at) {
    return at.isFinal() ? List.of() : List.of(Amounts.NONE);
  }

  @Override
  default Optional<String> unlistedActions() {
    return Optional.of("its decisions are continuous");
  }

  @Override
  default boolean listsEveryAction() {
    return true;
  }

  @Override
  default boolean bringsOwnBounds() {
    return true;
  }

  @Override
  default boolean isFeasible(Situation at, Amounts action) {
    return at.effect(action).isPresent();
  }

  @Override
  default int source(Situation at, Amounts action) {
    return at.node().isLast() ? NO_SOURCE : at.period() + 1;
  }

  @Override
  default double reward(Situation at, Amounts action, Draw draw) {
    return -sense().sign() * at.feasibleEffect(action).cost() + 0.0;
  }

  @Override
  default Situation next(Situation at, Amounts action, Draw draw) {
    return at.after(action, draw);
  }

  @Override
  default double discount(Situation at, Amounts action) {
    return at.node().discount();
  }

  @Override
  default Optional<Bracket> value(Policy<Situation, Amounts> policy) {
    return TreeValue.of(StageGraph.of(this), policy);
  }

  @Override
  default Optional<Vocabulary<Situation, Amounts>> vocabulary() {
    return Optional.of(new LinearVocabulary(StageGraph.of(this)));
  }
}
