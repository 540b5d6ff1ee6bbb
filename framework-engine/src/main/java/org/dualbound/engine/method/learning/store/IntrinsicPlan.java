package org.dualbound.engine.method.learning.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.StoreModel.State;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.graph.DerivedPenalty;
import org.jspecify.annotations.Nullable;

/**
 * Values each action by the best plan on the expected market, made anew in each state. Where that
 * would take too long, the plans' values are fitted once, as functions of the market.
 */
final class IntrinsicPlan<M, L, A> implements DerivedPenalty<At<State<M, L>>, A> {
  /** A path's plans are made in full up to this many operations. */
  private static final double MOST_WORK = 3e6;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Plan(int period, Object market, double[] numbers) {}

  private final Store<M, L, A> store;
  private final @Nullable StorePenalty<M, L, A> fitted;

  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<@Nullable Plan> last = new ThreadLocal<>();

  IntrinsicPlan(Store<M, L, A> store, Supplier<StoreValues> fit) {
    this.store = store;
    fitted = work() * store.periods <= MOST_WORK ? null : new StorePenalty<>(store, fit.get());
  }

  /** Returns the operations of one plan from the middle period. */
  private double work() {
    return (store.moves() + 4.0 * store.levelCount() + (double) Budget.CALL * store.periods) / 2;
  }

  @Override
  public double continuation(At<State<M, L>> at, A action, Draw draw) {
    return expectedContinuation(at, action).orElseThrow();
  }

  @Override
  public OptionalDouble expectedContinuation(At<State<M, L>> at, A action) {
    int period = at.period();
    Plan plan = last.get();
    if (plan == null || plan.period() != period || !plan.market().equals(at.state().market())) {
      M next = store.expected(period, at.state().market());
      plan =
          new Plan(
              period,
              at.state().market(),
              fitted == null
                  ? valuesFrom(period + 1, next)
                  : fitted.evaluator(period + 1).at(next).clone());
      last.set(plan);
    }
    double[] numbers = plan.numbers();
    IntToDoubleFunction following =
        level -> fitted == null ? numbers[level] : fitted.values.of(period + 1, level, numbers);
    return OptionalDouble.of(
        store.model.sense().sign() * StorePenalty.worth(store, at, action, following));
  }

  @Override
  public int ownMeanCost() {
    return 4;
  }

  private double[] valuesFrom(int first, M market) {
    List<M> markets = new ArrayList<>(List.of(market));
    for (int period = first; period < store.periods - 1; period++) {
      markets.add(store.expected(period, markets.get(period - first)));
    }
    var recursion = store.new Recursion(0);
    double[] values = store.newValues();
    double[] following = store.newValues();
    for (int period = store.periods - 1; period >= first; period--) {
      Arrays.setAll(following, level -> store.discount * values[level]);
      recursion.step(period, markets.get(period - first), following, values);
    }
    return values;
  }
}
