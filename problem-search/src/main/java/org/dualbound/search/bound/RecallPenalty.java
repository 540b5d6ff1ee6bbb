package org.dualbound.search.bound;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.dualbound.search.SearchAction;
import org.dualbound.search.SearchModel;
import org.dualbound.search.SearchState;
import org.dualbound.search.policy.StateRewards;
import org.dualbound.search.solver.SortedRewards;
import org.dualbound.search.solver.Trajectory;
import org.dualbound.search.solver.recall.RecallValues;
import org.dualbound.search.solver.recall.WorthSlopes;

/**
 * The penalty (6) of {@link RecallValues}. No action in any state is worth more on average than the
 * value function says, so the clairvoyant earns at most the value of the first state on every path.
 */
public final class RecallPenalty extends SearchPenalty {
  /** About how many kept rewards a default run looks at, at most. */
  private static final long DEFAULT_LOOKS = 1_500_000_000;

  private final RecallValues values;

  /** Creates the penalty from the model's value function. */
  public RecallPenalty(SearchModel model, RecallValues values) {
    super(model);
    this.values = values;
  }

  @Override
  protected double gain(SearchState state, double reward) {
    return values
        .after(state.period() + 1)
        .gain(state.capacity(), new StateRewards(model, state), reward);
  }

  @Override
  protected double expectedGain(SearchState state, int type) {
    return values
        .after(state.period() + 1)
        .expectedGain(state.capacity(), new StateRewards(model, state), type);
  }

  @Override
  protected ToDoubleFunction<Trajectory> charges() {
    SortedRewards kept = new SortedRewards(values.model);
    return run -> {
      kept.clear();
      double total = 0;
      for (int period = 0; period < run.periods(); period++) {
        int capacity = run.capacity(period);
        if (period > 0) {
          kept.advance(run.reward(period - 1), run.capacity(period - 1), capacity);
        }
        WorthSlopes slopes = values.after(period + 1);
        double gain = slopes.gain(capacity, kept, run.reward(period));
        total +=
            model.presentValue(period + 1)
                * (gain - slopes.expectedGain(capacity, kept, run.type(period)));
      }
      return total;
    };
  }

  /** Every period may weigh each type against each kept reward. */
  @Override
  public long defaultPaths() {
    long looks = (long) model.sources().size() * model.capacity();
    return Math.min(super.defaultPaths(), DEFAULT_LOOKS / looks);
  }

  @Override
  public boolean allows(SearchState state, SearchAction action) {
    return model.isInOrder(state, action);
  }

  @Override
  public Optional<InnerSolver> solver(SolverLimits limits) {
    InnerResult result = InnerResult.relaxed(values.bound());
    return Optional.of(path -> result);
  }

  @Override
  public OptionalDouble exactBound() {
    return OptionalDouble.of(values.bound());
  }
}
