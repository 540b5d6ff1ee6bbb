package org.dualbound.api;

import java.util.Collections;
import java.util.List;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;

/**
 * A model written as one step of a simulator. Start here: the other interfaces are for those who
 * know something special about their model.
 *
 * <p>An implementation is immutable and is called from many threads. States and actions are
 * immutable and compare by value, as records do. {@link #step} uses no randomness but the step's,
 * because the engine replays it down each outcome. Leave the inherited steps, such as {@code next},
 * as they are.
 *
 * @param <X> the state, apart from the period
 * @param <A> the action
 */
public interface StepModel<X, A> extends Model<PeriodModel.At<X>, A> {
  /** Returns how long the model runs, and how its periods add up. */
  Horizon horizon();

  /** Returns the state in period zero. */
  X initial();

  /** Returns the actions on offer, in a fixed order. An empty list ends the path. */
  List<A> actions(Clock clock, X state);

  /** Plays one period, and returns the next state. */
  X step(Step step, X state, A action);

  /** Returns whether figures are reported as gains, which is the default, or as costs. */
  @Override
  default Sense sense() {
    return Sense.MAXIMIZE;
  }

  /**
   * Does what {@link StationaryModel#periodRewardRange} does, in gains or costs as {@link #sense}
   * says.
   */
  default Bracket periodRewardRange() {
    return Bracket.UNKNOWN;
  }

  /** Does what {@link StationaryModel#valueRange} does. */
  default Bracket valueRange(X state) {
    return Bracket.UNKNOWN;
  }

  /** Returns a uniform number for each period. A run widens it to one for each draw. */
  @Override
  default List<? extends Source> sources() {
    return Collections.nCopies(horizon().periods().orElse(1), Distributions.uniform(0, 1));
  }

  @Override
  default PeriodModel.At<X> start() {
    return new PeriodModel.At<>(0, initial());
  }

  @Override
  default List<A> actions(PeriodModel.At<X> at) {
    return !horizon().isEndless() && at.period() == horizon().periods().getAsInt()
        ? List.of()
        : actions(new UniformStep(horizon(), at, Draw.EMPTY), at.state());
  }

  @Override
  default int source(PeriodModel.At<X> at, A action) {
    return at.period();
  }

  /** The k-th number of the draw is the probability at which the step's k-th law is read. */
  @Override
  default double reward(PeriodModel.At<X> at, A action, Draw draw) {
    UniformStep step = new UniformStep(horizon(), at, draw);
    var unused = step(step, at.state(), action);
    return sense().sign() * step.earned();
  }

  @Override
  default PeriodModel.At<X> next(PeriodModel.At<X> at, A action, Draw draw) {
    return new PeriodModel.At<>(
        at.period() + 1, step(new UniformStep(horizon(), at, draw), at.state(), action));
  }

  @Override
  default double discount(PeriodModel.At<X> at, A action) {
    return horizon().discount();
  }
}
