package org.dualbound.api;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;

/**
 * A model whose periods are all alike, so that it needs no last one. In each period take an action,
 * see a new draw of the {@link #noise}, collect a reward and move on. States may recur; the other
 * obligations of {@link DecisionProcess} apply.
 *
 * <p>Over a number of periods it is an ordinary {@link PeriodModel}. With no last period, any
 * policy can be simulated, and the engine derives the only bound. That needs finite noise and, if
 * the states are endless or too many, a discount and {@link #periodRewardRange} or {@link
 * #valueRange}.
 *
 * @param <X> the state
 * @param <A> the action
 */
public interface StationaryModel<X, A> extends PeriodModel<X, A> {
  /** Returns what each period reveals, independently of the other periods. */
  Source noise();

  /** Returns how long the model runs, and how its rewards add up. */
  Horizon horizon();

  /**
   * Returns the actions on offer, in a fixed order. An empty list ends the path, and every later
   * period has a reward of zero.
   *
   * <p>With no last period, it may leave out actions as long as an optimal one stays in each state.
   * Override {@link #isFeasible} to let policies take them all the same.
   */
  List<A> actionsFrom(X state);

  /** Returns the period's gain or cost. */
  double rewardFrom(X state, A action, Draw draw);

  /** Returns the state in the next period. */
  X nextFrom(X state, A action, Draw draw);

  /**
   * Returns limits on any one period's reward, such as that costs are never negative. Under a
   * discount they limit what lies beyond the explored states. {@code dualbound check} tests them.
   */
  default Bracket periodRewardRange() {
    return Bracket.UNKNOWN;
  }

  /**
   * Returns limits on the expected discounted reward from this state on, under every policy. They
   * serve as {@link #periodRewardRange} does, where rewards grow with the state. If the two methods
   * give both ends between them, nothing is sampled.
   *
   * <p>The limits must follow by induction, which {@code dualbound check} tests: for each action,
   * the mean reward plus the discounted mean of the next state's limits lies within them. It is
   * asked only under a discount with no last period.
   */
  default Bracket valueRange(X state) {
    return Bracket.UNKNOWN;
  }

  /** Returns the noise once for each period, or just once if there is no last period. */
  @Override
  default List<? extends Source> sources() {
    return Collections.nCopies(horizon().periods().orElse(1), noise());
  }

  @Override
  default String sourceName(int source) {
    return horizon().isEndless() ? "noise" : PeriodModel.super.sourceName(source);
  }

  @Override
  default List<A> actionsAt(int period, X state) {
    return actionsFrom(state);
  }

  @Override
  default double rewardAt(int period, X state, A action, Draw draw) {
    return rewardFrom(state, action, draw);
  }

  @Override
  default X nextAt(int period, X state, A action, Draw draw) {
    return nextFrom(state, action, draw);
  }

  @Override
  default List<A> actions(At<X> at) {
    int period = periodOf(at);
    return period == horizon().periods().orElse(-1) ? List.of() : actionsAt(period, at.state());
  }

  /** With no last period it leaves the period unread, so that a policy may call these methods. */
  private int periodOf(At<X> at) {
    return horizon().isEndless() ? 0 : at.period();
  }

  @Override
  default double reward(At<X> at, A action, Draw draw) {
    return rewardAt(periodOf(at), at.state(), action, draw);
  }

  @Override
  default At<X> next(At<X> at, A action, Draw draw) {
    int period = horizon().isEndless() ? 0 : at.period() + 1;
    return new At<>(period, nextAt(periodOf(at), at.state(), action, draw));
  }

  @Override
  default double discount(At<X> at, A action) {
    return horizon().discount();
  }

  @Override
  default Optional<String> unlistedActions() {
    return horizon().isEndless()
        ? Optional.of("they go on for ever, as there is no last period")
        : Optional.empty();
  }

  @Override
  default Optional<String> objection(Penalty<At<X>, A> penalty) {
    return horizon().isEndless()
        ? Optional.of(
            "The model has no last period, so a path has no inner problem to solve. Use the bound"
                + " 'ideal', or give the model a number of periods.")
        : Optional.empty();
  }
}
