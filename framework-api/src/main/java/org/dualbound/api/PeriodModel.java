package org.dualbound.api;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.dualbound.api.noise.Draw;

/**
 * The model of section 2, and the shortest to write: in each period take an action, see that
 * period's draw, collect a reward and move on. There is one period for each of the {@linkplain
 * #sources() sources}, counted from zero. The obligations of {@link DecisionProcess} apply.
 *
 * @param <X> the state, apart from the period
 * @param <A> the action
 */
public interface PeriodModel<X, A> extends Model<PeriodModel.At<X>, A> {
  /**
   * A state in its period, as policies and penalties see it.
   *
   * @param <X> the state, apart from the period
   * @param period the period, from zero
   * @param state the state
   */
  record At<X>(int period, X state) {
    /**
     * Stands for every period at once. With no last period the engine asks a policy with it, since
     * one that answers without reading the period can be valued with no sampling.
     */
    public static final int ANY_PERIOD = Integer.MIN_VALUE;

    /**
     * Returns the period, from zero.
     *
     * @throws IllegalStateException if it is {@link #ANY_PERIOD}. Let that pass: the engine then
     *     simulates the policy, and tells it each true period
     */
    @Override
    public int period() {
      if (period == ANY_PERIOD) {
        throw new IllegalStateException("This state stands for every period.");
      }
      return period;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof At<?> at && period() == at.period() && state.equals(at.state);
    }

    /** Keeps periods apart, where a record's own hash would collide for small whole states. */
    @Override
    public int hashCode() {
      return period() * 0x9e3779b9 + state.hashCode();
    }
  }

  /** Returns the state in period zero. */
  X initial();

  /** Returns the actions on offer, in a fixed order. An empty list ends the path early. */
  List<A> actionsAt(int period, X state);

  /** Returns the period's gain or cost. */
  double rewardAt(int period, X state, A action, Draw draw);

  /** Returns the state in the next period. */
  X nextAt(int period, X state, A action, Draw draw);

  /**
   * Estimates the total reward from the start of this period on. It gives the {@link
   * #approximation}; only differences between states matter. The default is myopic.
   */
  default double valueAt(int period, X state) {
    return 0;
  }

  @Override
  default At<X> start() {
    return new At<>(0, initial());
  }

  @Override
  default List<A> actions(At<X> at) {
    return at.period() == sources().size() ? List.of() : actionsAt(at.period(), at.state());
  }

  @Override
  default int source(At<X> at, A action) {
    return at.period();
  }

  @Override
  default double reward(At<X> at, A action, Draw draw) {
    return rewardAt(at.period(), at.state(), action, draw);
  }

  @Override
  default At<X> next(At<X> at, A action, Draw draw) {
    return new At<>(at.period() + 1, nextAt(at.period(), at.state(), action, draw));
  }

  @Override
  default Optional<Penalty<At<X>, A>> approximation(RandomGenerator training) {
    return Optional.of(new GuessedValue<>(this));
  }
}
