package org.dualbound.api;

import java.util.List;

/**
 * A store that trades against a market which it cannot move: a battery, a gas cavern, a swing
 * contract. The market never sees an action and the store never sees a draw, so the engine can
 * treat all levels at once. The obligations of {@link StepModel} apply.
 *
 * @param <M> the market: a number, or a record of a few
 * @param <L> the store's level, which has at most a few thousand values
 * @param <A> the action
 */
public interface StoreModel<M, L, A> extends StepModel<StoreModel.State<M, L>, A> {
  /**
   * What a policy sees in a period.
   *
   * @param <M> the market
   * @param <L> the level
   * @param market the market as it is now
   * @param level the store's level
   */
  record State<M, L>(M market, L level) {}

  /** Returns the market in period zero. */
  M initialMarket();

  /** Returns the market in the next period. */
  M nextMarket(Draws draws, M market);

  /** Returns the level in period zero. */
  L initialLevel();

  /** Returns the actions on offer at a level, in a fixed order. An empty list ends the path. */
  List<A> moves(Clock clock, L level);

  /** Returns the level in the next period. */
  L nextLevel(Clock clock, L level, A action);

  /**
   * Returns what an action earns in this market; a cost is negative. If that depends on the level
   * too, as an efficiency may, let the action say which level it starts from.
   */
  double earns(Clock clock, M market, A action);

  /** Returns what being at a level earns in this period, whatever the action. */
  default double earnsAt(Clock clock, M market, L level) {
    return 0;
  }

  @Override
  default State<M, L> initial() {
    return new State<>(initialMarket(), initialLevel());
  }

  @Override
  default List<A> actions(Clock clock, State<M, L> state) {
    return moves(clock, state.level());
  }

  @Override
  default State<M, L> step(Step step, State<M, L> state, A action) {
    step.earn(earns(step, state.market(), action) + earnsAt(step, state.market(), state.level()));
    return new State<>(nextMarket(step, state.market()), nextLevel(step, state.level(), action));
  }
}
