package org.dualbound.engine.graph;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.dualbound.api.Explanation;
import org.dualbound.api.Model;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.ValuedPolicy;
import org.dualbound.engine.run.paths.Outcomes;
import org.dualbound.engine.run.paths.RandomStream;
import org.dualbound.engine.run.paths.Sources;
import org.jspecify.annotations.Nullable;

/**
 * Takes the action with the best mean of Q (3), the first of them in a tie. A mean with no exact
 * form is taken over samples fixed in advance, never those that price the penalty.
 */
public class GreedyPolicy<S, A> implements ValuedPolicy<S, A> {
  private static final int MOST_REMEMBERED = 50_000;

  private final Model<S, A> model;
  private final Penalty<S, A> approximation;
  private final DerivedPenalty<S, A> derived;
  private final Sources sources;
  private final RandomStream stream;
  private final int sampleCount;
  private final Map<Long, Outcomes> outcomes = new ConcurrentHashMap<>();
  private final Map<S, A> decisions = new ConcurrentHashMap<>();
  private final LongAdder evaluations = new LongAdder();

  public GreedyPolicy(
      Model<S, A> model,
      Penalty<S, A> approximation,
      Sources sources,
      int sampleCount,
      RandomStream stream) {
    this.model = model;
    this.approximation = approximation;
    derived = DerivedPenalty.of(approximation);
    this.sources = sources;
    this.sampleCount = sampleCount;
    this.stream = stream;
  }

  /** Returns how often a policy has called Q, as far as the engine knows. */
  public static long evaluations(Policy<?, ?> policy) {
    return policy instanceof GreedyPolicy<?, ?> greedy ? greedy.evaluations.sum() : 0;
  }

  @Override
  public final A decide(S seen) {
    S state = standing(seen);
    List<A> actions = model.actions(state);
    A best = actions.size() == 1 ? actions.get(0) : shortcut(state, actions);
    best = best == null ? decisions.get(state) : best;
    if (best != null) {
      return best;
    }
    best =
        best(
            actions,
            action ->
                model.sense().sign() * Obligations.finite("Q", mean(state, action), state, action));
    if (decisions.size() < MOST_REMEMBERED) {
      decisions.put(state, best);
    }
    return best;
  }

  @Override
  public OptionalDouble value(S state, A action) {
    return OptionalDouble.of(mean(standing(state), action));
  }

  /** Returns a state in which it decides alike. */
  protected S standing(S state) {
    return state;
  }

  /** Returns the first action with the greatest gain. */
  public static <A> A best(List<A> actions, ToDoubleFunction<A> gain) {
    A best = actions.get(0);
    double bestGain = Double.NEGATIVE_INFINITY;
    for (A action : actions) {
      double own = gain.applyAsDouble(action);
      if (own > bestGain) {
        best = action;
        bestGain = own;
      }
    }
    return best;
  }

  /** Returns the best action where it is known with no means. */
  protected @Nullable A shortcut(S state, List<A> actions) {
    return null;
  }

  @Override
  public Optional<Explanation> explain() {
    return model.isFinal(model.start())
        ? Optional.empty()
        : Optional.of(
            new Explanation(
                "Takes the action with the best expected continuation value. First: "
                    + decide(model.start())
                    + "."));
  }

  private double mean(S state, A action) {
    OptionalDouble closedForm = approximation.expectedContinuation(state, action);
    if (closedForm.isPresent()) {
      evaluations.add(Math.max(1, derived.ownMeanCost()));
      return closedForm.getAsDouble();
    }
    int source = sources.representative(sources.checked(model.source(state, action)));
    IntFunction<Outcomes> samples =
        count ->
            sources
                .outcomes(source)
                .orElseGet(
                    () ->
                        outcomes.computeIfAbsent(
                            (long) source << 32 | count,
                            key ->
                                Outcomes.sample(
                                    sources.components(source),
                                    count,
                                    stream.child(source).generator())));
    evaluations.add(
        derived.ownMeanCost() > 0 ? derived.ownMeanCost() : samples.apply(sampleCount).size());
    return derived.sampledMean(state, action, samples, sampleCount);
  }
}
