package org.dualbound.engine.method.learning.store;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.dualbound.api.Clock;
import org.dualbound.api.LimitException;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.StoreModel.State;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.graph.DerivedPenalty;
import org.dualbound.engine.graph.StateIndex;
import org.dualbound.engine.run.paths.Outcomes;
import org.jspecify.annotations.Nullable;

/**
 * The penalty (6) from a store's values. One nested mean in each period serves every level and
 * policy.
 */
final class StorePenalty<M, L, A> implements DerivedPenalty<At<State<M, L>>, A> {
  /** What the paths of a run ask for. */
  private static final double WORK = 0.08 * Budget.RUN;

  /** The mean of the next market's functions over some draws. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Mean(Object market, Outcomes draws, double[] functions) {}

  /** What one thread has worked out, by period. */
  private final class Scratch {
    final @Nullable Mean[] means = new Mean[store.periods];
    final MarketBasis.@Nullable Evaluator[] evaluators =
        new MarketBasis.Evaluator[store.periods + 1];
  }

  final Store<M, L, A> store;
  final StoreValues values;
  private final int sign;

  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<Scratch> scratch = ThreadLocal.withInitial(Scratch::new);

  StorePenalty(Store<M, L, A> store, StoreValues values) {
    this.store = store;
    this.values = values;
    sign = store.model.sense().sign();
  }

  MarketBasis.Evaluator evaluator(int period) {
    MarketBasis.@Nullable Evaluator[] evaluators = scratch.get().evaluators;
    MarketBasis.Evaluator own = evaluators[period];
    if (own == null) {
      own = new MarketBasis.Evaluator(values.bases()[period]);
      evaluators[period] = own;
    }
    return own;
  }

  @SuppressWarnings("ReferenceEquality") // A sample is made once.
  double[] mean(int period, M market, Outcomes draws) {
    @Nullable Mean[] means = scratch.get().means;
    Mean known = means[period];
    if (known == null || known.draws() != draws || !known.market().equals(market)) {
      known =
          new Mean(
              market,
              draws,
              evaluator(period + 1).mean(draws, draw -> store.next(period, market, draw)));
      means[period] = known;
    }
    return known.functions();
  }

  /** Returns Q, given what each level that may follow is worth. */
  static <M, L, A> double worth(
      Store<M, L, A> store, At<State<M, L>> at, A action, IntToDoubleFunction following) {
    Clock clock = store.clock(at.period());
    State<M, L> state = at.state();
    double earned =
        store.model.earns(clock, state.market(), action)
            + store.model.earnsAt(clock, state.market(), state.level());
    int next =
        store
            .levels
            .get(at.period() + 1)
            .place(store.model.nextLevel(clock, state.level(), action));
    if (next == StateIndex.UNKNOWN) {
      throw new LimitException(
          "The values do not cover the level %s in period %d, which the store cannot reach from its start. Start it there."
              .formatted(state.level(), at.period()));
    }
    return earned + store.discount * following.applyAsDouble(next);
  }

  private double worth(At<State<M, L>> at, A action, double[] functions) {
    return sign * worth(store, at, action, level -> values.of(at.period() + 1, level, functions));
  }

  @Override
  public double continuation(At<State<M, L>> at, A action, Draw draw) {
    return worth(
        at,
        action,
        evaluator(at.period() + 1).at(store.next(at.period(), at.state().market(), draw)));
  }

  @Override
  public OptionalDouble expectedContinuation(At<State<M, L>> at, A action) {
    Optional<Outcomes> all = store.sources.outcomes(at.period());
    return all.isEmpty()
        ? OptionalDouble.empty()
        : OptionalDouble.of(worth(at, action, mean(at.period(), at.state().market(), all.get())));
  }

  @Override
  public int ownMeanCost() {
    return 4;
  }

  @Override
  public double sampledMean(
      At<State<M, L>> at, A action, IntFunction<Outcomes> samples, int count) {
    return worth(at, action, mean(at.period(), at.state().market(), samples.apply(count)));
  }

  @Override
  public int nestedSamples() {
    return store.sources.width() > store.sources.count() || store.isSmall() ? 64 : 32;
  }

  @Override
  public long defaultPaths() {
    int draws = store.sources.outcomes(0).map(Outcomes::size).orElse(nestedSamples());
    double each =
        2.0 * store.moves()
            + values.bases()[store.periods / 2].size() * store.levelCount() / 2.0
            + (2.0 * draws + 30)
                * StoreRegression.MARKET_STEP
                * store.periods
                * Math.max(
                    1,
                    values.bases()[store.periods / 2].degree() / (1.5 * MarketBasis.USUAL_DEGREE));
    return Math.max(100, Math.min(10_000, (long) (WORK / each) / 100 * 100));
  }
}
