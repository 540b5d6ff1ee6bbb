package org.dualbound.engine.learning;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.dualbound.api.Explanation;
import org.dualbound.api.Model;
import org.dualbound.api.Policy;
import org.dualbound.engine.paths.RandomStream;

/**
 * Takes the action with the best learned value (3). Where actions have no fits of their own it
 * looks one step ahead, over samples fixed in advance and never those that price the penalty.
 */
final class LearnedPolicy<S, A> implements Policy<S, A> {
  private static final int MOST_REMEMBERED = 50_000;

  private final ValueFunction<S, A> values;
  private final Model<S, A> model;
  private final Backups<S, A> backups;
  private final RandomStream stream;
  private final Map<S, A> decisions = new ConcurrentHashMap<>();

  LearnedPolicy(ValueFunction<S, A> values, int samples, RandomStream stream) {
    this.values = values;
    this.stream = stream;
    model = values.readable.model;
    backups = new Backups<>(values, samples, stream);
  }

  @Override
  public A decide(S state) {
    List<A> actions = model.actions(state);
    A best = actions.size() == 1 ? actions.get(0) : values.bestFitted(state, actions);
    best = best == null ? decisions.get(state) : best;
    if (best != null) {
      return best;
    }
    best = actions.get(0);
    double bestValue = Double.NEGATIVE_INFINITY;
    for (A action : actions) {
      double value = backups.mean(state, action, backups.outcomes(model.source(state, action), 0));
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
    return Optional.of(DecisionTable.of(values.readable, this, stream.child(-1).generator()));
  }
}
