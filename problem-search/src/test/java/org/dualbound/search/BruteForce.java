package org.dualbound.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.Penalty;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.api.noise.Draw;

/** Slow and plain solvers, to hold the fast ones to. */
final class BruteForce {
  private record Position(int period, int capacity, List<Double> seen) {}

  private BruteForce() {}

  /**
   * Returns the optimum. It forgets no reward, may select any, and shares no code with the model.
   */
  static double optimum(SearchModel model) {
    return optimum(model, new Position(0, model.capacity(), List.of()), new HashMap<>());
  }

  private static double optimum(SearchModel model, Position at, Map<Position, Double> known) {
    if (at.capacity == 0 || known.containsKey(at)) {
      return known.getOrDefault(at, 0.0);
    }
    double best = 0;
    for (int i = 0; i < at.seen.size(); i++) {
      List<Double> rest = new ArrayList<>(at.seen);
      double reward = rest.remove(i);
      Position next = new Position(at.period, at.capacity - 1, rest);
      best = Math.max(best, reward + optimum(model, next, known));
    }
    for (int i = 0; i < model.types().size() && at.period < model.alternatives(); i++) {
      AlternativeType type = model.types().get(i);
      double value = -type.cost();
      for (Atom atom : type.reward().support().orElseThrow()) {
        List<Double> more = new ArrayList<>(at.seen);
        more.add(atom.value());
        more.sort(null);
        Position next = new Position(at.period + 1, at.capacity, more);
        value += model.discount() * atom.probability() * optimum(model, next, known);
      }
      best = Math.max(best, value);
    }
    known.put(at, best);
    return best;
  }

  /** Returns the best penalized value on a path, over every allowed sequence of actions. */
  static double inner(
      SearchModel model, Penalty<SearchState, SearchAction> penalty, double[] path) {
    return inner(model, penalty, path, model.start(), new HashMap<>());
  }

  private static double inner(
      SearchModel model,
      Penalty<SearchState, SearchAction> penalty,
      double[] path,
      SearchState state,
      Map<SearchState, Double> known) {
    if (model.isFinal(state) || known.containsKey(state)) {
      return known.getOrDefault(state, 0.0);
    }
    double best = Double.NEGATIVE_INFINITY;
    for (SearchAction action : model.actions(state)) {
      if (penalty.allows(state, action)) {
        int source = model.source(state, action);
        Draw draw = source == DecisionProcess.NO_SOURCE ? Draw.of() : Draw.of(path[source]);
        double charge =
            penalty.continuation(state, action, draw)
                - penalty.expectedContinuation(state, action).orElseThrow();
        double later = inner(model, penalty, path, model.next(state, action, draw), known);
        double now = model.reward(state, action, draw) - charge;
        best = Math.max(best, now + model.discount(state, action) * later);
      }
    }
    known.put(state, best);
    return best;
  }
}
