package org.dualbound.engine.guess;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.dualbound.api.Explanation;
import org.dualbound.api.Model;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.engine.Settings;
import org.dualbound.engine.generic.Charger;
import org.dualbound.engine.generic.Obligations;
import org.dualbound.engine.paths.Outcomes;
import org.dualbound.engine.paths.RandomStream;
import org.dualbound.engine.paths.Sources;

/**
 * Takes the action with the best mean of Q (3), the first of them in a tie. A mean with no exact
 * form is taken over samples fixed in advance, never those that price the penalty.
 */
public final class GreedyPolicy<S, A> implements Policy<S, A> {
  private static final int MOST_REMEMBERED = 50_000;

  private final Model<S, A> model;
  private final Penalty<S, A> approximation;
  private final Sources sources;
  private final RandomStream stream;
  private final int sampleCount;
  private final Map<Integer, Outcomes> outcomes = new ConcurrentHashMap<>();
  private final Map<S, A> decisions = new ConcurrentHashMap<>();

  public GreedyPolicy(
      Model<S, A> model, Penalty<S, A> approximation, Sources sources, Settings settings) {
    this.model = model;
    this.approximation = approximation;
    this.sources = sources;
    stream = RandomStream.of(settings.seed(), "greedy samples");
    sampleCount = Charger.nestedSamples(approximation, settings);
  }

  @Override
  public A decide(S state) {
    A known = decisions.get(state);
    if (known != null) {
      return known;
    }
    List<A> actions = model.actions(state);
    A best = actions.get(0);
    double bestValue = Double.NEGATIVE_INFINITY;
    for (A action : actions) {
      double value =
          model.sense().sign() * Obligations.finite("Q", mean(state, action), state, action);
      if (value > bestValue) {
        best = action;
        bestValue = value;
      }
    }
    if (decisions.size() < MOST_REMEMBERED) {
      decisions.put(state, best);
    }
    return best;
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
    return approximation
        .expectedContinuation(state, action)
        .orElseGet(
            () ->
                outcomes
                    .computeIfAbsent(sources.checked(model.source(state, action)), this::outcomesOf)
                    .mean(draw -> approximation.continuation(state, action, draw)));
  }

  private Outcomes outcomesOf(int source) {
    return sources
        .outcomes(source)
        .orElseGet(
            () ->
                Outcomes.sample(
                    sources.components(source), sampleCount, stream.child(source).generator()));
  }
}
