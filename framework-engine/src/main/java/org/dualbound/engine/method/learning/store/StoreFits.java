package org.dualbound.engine.method.learning.store;

import java.util.Optional;
import java.util.Set;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.Penalty;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Policy;
import org.dualbound.api.StoreModel;
import org.dualbound.api.StoreModel.State;
import org.dualbound.engine.graph.Charger;
import org.dualbound.engine.graph.GreedyPolicy;
import org.dualbound.engine.graph.ZeroPenalty;
import org.dualbound.engine.load.Overrides;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.run.paths.PathCursor;
import org.dualbound.engine.run.paths.RandomStream;

/** What a run makes of a store model, each part when it is first needed. */
public final class StoreFits<M, L, A> {
  /** The share of the budget that the learned values may take, and the intrinsic ones. */
  private static final double SHARE = 0.15;

  static final double INTRINSIC_SHARE = 0.05;

  /** The size of a nested mean, in the fit and in a policy. */
  private static final int SAMPLES = 32;

  /** A store that overrides one of these may no longer keep its market apart. */
  private static final Set<String> DERIVED = Set.of("initial", "actions", "step");

  private final RunSetup<At<State<M, L>>, ?, A> setup;

  private StoreFits(RunSetup<At<State<M, L>>, ?, A> setup) {
    this.setup = setup;
  }

  static boolean isStore(Class<?> modelType) {
    return StoreModel.class.isAssignableFrom(modelType)
        && Overrides.first(
                modelType, StoreModel.class, method -> DERIVED.contains(method.getName()))
            .isEmpty();
  }

  /** Returns whether the model is a store with a last period. */
  public static boolean suits(Structure<?, ?, ?> structure) {
    return isStore(structure.declared().getClass()) && !structure.isEndless();
  }

  @SuppressWarnings("unchecked") // These are the types of a setup that holds a store.
  public static StoreFits<?, ?, ?> of(RunSetup<?, ?, ?> setup) {
    return new StoreFits<>((RunSetup<At<State<Object, Object>>, ?, Object>) setup);
  }

  @SuppressWarnings("unchecked") // The run's one model made it.
  private Store<M, L, A> store() {
    StoreModel<M, L, A> model = (StoreModel<M, L, A>) setup.structure().declared();
    return setup
        .fits()
        .shared(
            Store.class,
            unused ->
                setup
                    .loaded()
                    .model()
                    .call(
                        "listing its moves",
                        () -> new Store<>(model, setup.structure(), setup.clock())));
  }

  private StoreValues values(String name, int samples, double share) {
    Store<M, L, A> store = store();
    return setup
        .fits()
        .portable(
            name,
            StoreValues.class,
            training ->
                setup
                    .loaded()
                    .model()
                    .call(
                        "being learned",
                        () ->
                            new StoreRegression<>(
                                    store, samples, setup.workers(), setup.clock(), training)
                                .fit(setup.work(share))));
  }

  private int samples() {
    return store().isSmall() ? 2 * SAMPLES : SAMPLES;
  }

  public Penalty<At<State<M, L>>, A> penalty() {
    return new StorePenalty<>(store(), values("store values", samples(), SHARE));
  }

  public Policy<At<State<M, L>>, A> learnedPolicy() {
    return greedy(penalty());
  }

  Policy<At<State<M, L>>, A> intrinsicPolicy() {
    return greedy(
        new IntrinsicPlan<>(store(), () -> values("intrinsic values", 0, INTRINSIC_SHARE)));
  }

  private Policy<At<State<M, L>>, A> greedy(Penalty<At<State<M, L>>, A> values) {
    return new GreedyPolicy<>(
        setup.structure().observable().orElseThrow(),
        values,
        setup.sources(),
        samples(),
        RandomStream.of(setup.settings().seed(), "learned policy"));
  }

  /** Returns a solver on arrays, for the store's own penalty or for none. */
  @SuppressWarnings("unchecked") // The run's one model made it.
  public Optional<InnerSolver> solver(Penalty<?, ?> penalty, PathCursor cursor) {
    if (!(penalty instanceof StorePenalty || penalty instanceof ZeroPenalty)) {
      return Optional.empty();
    }
    StorePenalty<M, L, A> own =
        penalty instanceof StorePenalty ? (StorePenalty<M, L, A>) penalty : null;
    return Optional.of(
        new StoreSearch<>(store(), own, cursor, Charger.nestedSamples(penalty, setup.settings())));
  }
}
