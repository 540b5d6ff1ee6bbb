package org.dualbound.knapsack;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.api.noise.Draw;

/** Answers found by stepping through a model, with none of its fast code. */
final class BruteForce {
  /** What a policy collected on a path. */
  record Outcome(double reward, double charges, double bonuses) {
    double relaxed() {
      return reward - charges + bonuses;
    }
  }

  private BruteForce() {}

  static double optimum(Packing model) {
    return optimum(model, model.start(), new HashMap<>());
  }

  private static double optimum(Packing model, State state, Map<State, Double> known) {
    return best(
        model,
        state,
        known,
        action -> {
          double value = 0;
          List<Atom> atoms =
              action < model.items().size()
                  ? model.sources().get(action).support().orElseThrow()
                  : List.of(new Atom(0, 1));
          for (Atom atom : atoms) {
            Draw draw = Draw.of(atom.value());
            double rest = optimum(model, model.next(state, action, draw), known);
            value += atom.probability() * (model.reward(state, action, draw) + rest);
          }
          return value;
        });
  }

  static double inner(Packing model, Penalty<State, Integer> penalty, double[] path) {
    return inner(model, penalty, path, model.start(), new HashMap<>());
  }

  private static double inner(
      Packing model,
      Penalty<State, Integer> penalty,
      double[] path,
      State state,
      Map<State, Double> known) {
    return best(
        model,
        state,
        known,
        action -> {
          if (!penalty.allows(state, action)) {
            return model.sense().sign() * Double.NEGATIVE_INFINITY;
          }
          State next = model.next(state, action, draw(path, action));
          return step(model, penalty, path, state, action).relaxed()
              + inner(model, penalty, path, next, known);
        });
  }

  private static double best(
      Packing model, State state, Map<State, Double> known, ToDoubleFunction<Integer> ofAction) {
    Double value = known.get(state);
    if (value == null) {
      int sign = model.sense().sign();
      double most = model.actions(state).isEmpty() ? 0 : Double.NEGATIVE_INFINITY;
      for (int action : model.actions(state)) {
        most = Math.max(most, sign * ofAction.applyAsDouble(action));
      }
      value = sign * most;
      known.put(state, value);
    }
    return value;
  }

  static Outcome run(
      Packing model,
      Policy<State, Integer> policy,
      Penalty<State, Integer> penalty,
      double[] path) {
    Outcome total = new Outcome(0, 0, 0);
    for (State state = model.start(); !model.isFinal(state); ) {
      int action = policy.decide(state);
      if (!model.actions(state).contains(action) || !penalty.allows(state, action)) {
        throw new AssertionError("Action " + action + " is not on offer in " + state);
      }
      Outcome step = step(model, penalty, path, state, action);
      total =
          new Outcome(
              total.reward + step.reward,
              total.charges + step.charges,
              total.bonuses + step.bonuses);
      state = model.next(state, action, draw(path, action));
    }
    return total;
  }

  private static Outcome step(
      Packing model, Penalty<State, Integer> penalty, double[] path, State state, int action) {
    Draw draw = draw(path, action);
    double charge =
        action == path.length
            ? 0
            : penalty.continuation(state, action, draw)
                - penalty.expectedContinuation(state, action).orElseThrow();
    return new Outcome(
        model.reward(state, action, draw), charge, penalty.bonus(state, action, draw));
  }

  private static Draw draw(double[] path, int action) {
    return action < path.length ? Draw.of(path[action]) : Draw.EMPTY;
  }

  /** Returns the exact mean of a function of the path. */
  static double mean(Packing model, ToDoubleFunction<double[]> ofPath) {
    return mean(model, ofPath, new double[model.items().size()], 0);
  }

  private static double mean(
      Packing model, ToDoubleFunction<double[]> ofPath, double[] path, int item) {
    if (item == path.length) {
      return ofPath.applyAsDouble(path);
    }
    double total = 0;
    for (Atom atom : model.sources().get(item).support().orElseThrow()) {
      path[item] = atom.value();
      total += atom.probability() * mean(model, ofPath, path, item + 1);
    }
    return total;
  }
}
