package org.dualbound.api;

import java.util.List;
import java.util.Optional;
import org.dualbound.api.noise.Draw;

/**
 * A model in which each period's draw comes first, as an offer does: see it, take an action,
 * collect a reward and move on. There is one period for each of the {@linkplain #sources()
 * sources}, counted from zero. The obligations of {@link DecisionProcess} apply.
 *
 * @param <X> the state, apart from the period and its draw
 * @param <A> the action
 */
public interface SeeThenActModel<X, A> extends Model<SeeThenActModel.Seen<X>, A> {
  /**
   * All that is known when it is time to act, as policies and penalties see it. Penalties also meet
   * the period -1, whose only step reveals the first draw.
   *
   * @param <X> the state, apart from the period and its draw
   * @param period the period, from zero
   * @param state the state
   * @param draw the period's draw
   */
  record Seen<X>(int period, X state, Draw draw) {}

  /** Returns the state in period zero. */
  X initial();

  /**
   * Returns the actions on offer, in a fixed order. An empty list ends the path early, but period
   * zero must offer some.
   */
  List<A> actionsAt(int period, X state, Draw draw);

  /** Returns the period's gain or cost. */
  double rewardAt(int period, X state, A action, Draw draw);

  /** Returns the state in the next period. */
  X nextAt(int period, X state, A action, Draw draw);

  /** Returns the factor, from 0 to 1, on all that follows a period. */
  default double discountAt(int period) {
    return 1;
  }

  @Override
  default Seen<X> start() {
    return new Seen<>(-1, initial(), Draw.EMPTY);
  }

  @Override
  default List<A> actions(Seen<X> seen) {
    if (seen.period() == sources().size() || sources().isEmpty()) {
      return List.of();
    }
    return seen.period() < 0
        ? List.of(opening())
        : actionsAt(seen.period(), seen.state(), seen.draw());
  }

  @Override
  default Optional<A> forcedAction(Seen<X> seen) {
    return seen.period() < 0 ? Optional.of(opening()) : Optional.empty();
  }

  /** The opening step needs an action of the model's own type. Which one makes no difference. */
  private A opening() {
    double[] medians =
        sources().get(0).components().stream().mapToDouble(law -> law.quantile(0.5)).toArray();
    List<A> offered = actionsAt(0, initial(), Draw.of(medians));
    if (offered.isEmpty()) {
      throw new IllegalStateException(
          "Period 0 offers no action. List one, if only to do nothing.");
    }
    return offered.get(0);
  }

  @Override
  default int source(Seen<X> seen, A action) {
    return seen.period() + 1 < sources().size() ? seen.period() + 1 : NO_SOURCE;
  }

  @Override
  default double reward(Seen<X> seen, A action, Draw following) {
    return seen.period() < 0 ? 0 : rewardAt(seen.period(), seen.state(), action, seen.draw());
  }

  @Override
  default Seen<X> next(Seen<X> seen, A action, Draw following) {
    X state =
        seen.period() < 0 ? seen.state() : nextAt(seen.period(), seen.state(), action, seen.draw());
    return new Seen<>(seen.period() + 1, state, following);
  }

  @Override
  default double discount(Seen<X> seen, A action) {
    return seen.period() < 0 ? 1 : discountAt(seen.period());
  }
}
