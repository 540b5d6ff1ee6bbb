package org.dualbound.engine.method.learning;

import java.util.List;
import java.util.function.IntFunction;
import org.dualbound.api.Model;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.graph.Dynamics;
import org.dualbound.engine.graph.Reading;
import org.dualbound.engine.run.paths.Outcomes;
import org.jspecify.annotations.Nullable;

/** A value table at work on its model. Values are gains. Threads share it. */
final class ValueFunction<S, A> {
  final ReadableModel<S, A> readable;
  private final Model<S, A> model;
  private final ValueTable table;

  ValueFunction(ReadableModel<S, A> readable, ValueTable table) {
    this.readable = readable;
    this.table = table;
    model = readable.model;
  }

  /** Returns a state's value, which is zero where nothing like it was met in training. */
  double of(S state) {
    if (readable.readsAuthorsNumbers() && model.isFinal(state)) {
      return 0;
    }
    Reading reading = readable.read(state);
    CellValue cell = table.find(reading);
    if (cell == null) {
      return 0;
    }
    Spline whole = cell.whole();
    double best = Double.NEGATIVE_INFINITY;
    if (whole != null) {
      best = cell.mayEnd() && model.isFinal(state) ? 0 : whole.at(reading.numbers);
    } else {
      List<A> actions = model.actions(state);
      for (int i = 0; i < actions.size(); i++) {
        double value = cell.of(readable, state, actions.get(i), reading.numbers);
        if (value > best) {
          best = value;
        }
      }
    }
    return Double.isFinite(best) ? best : 0;
  }

  /** Returns Q: a step's reward and the value of what follows. */
  double continuation(S state, A action, Draw drawn) {
    Draw draw =
        readable.branching.isEmpty()
            ? drawn
            : readable.branching.get().representative(state, action, drawn);
    return readable.sign * model.reward(state, action, draw)
        + model.discount(state, action) * of(model.next(state, action, draw));
  }

  /** Returns the mean of Q over a step's own branches, or NaN if they cannot be listed. */
  double exactMean(S state, A action) {
    Sum sum = new Sum(model.discount(state, action));
    return readable.branching.isPresent() && readable.branching.get().list(state, action, sum)
        ? sum.total
        : Double.NaN;
  }

  /** Returns a mean of Q with no bias. */
  double mean(S state, A action, IntFunction<Outcomes> samples, int count) {
    double exact = exactMean(state, action);
    if (!Double.isNaN(exact)) {
      return exact;
    }
    Sum sum = new Sum(model.discount(state, action));
    readable.visit(state, action, samples, count, sum);
    return sum.total;
  }

  private final class Sum implements Dynamics.Branches<S> {
    final double discount;
    double total;

    Sum(double discount) {
      this.discount = discount;
    }

    @Override
    public void add(double chance, double reward, S next) {
      total += chance * (readable.sign * reward + discount * of(next));
    }
  }

  /** Returns the action whose own fit is best, if every action has one. */
  @Nullable A bestFitted(S state, List<A> actions) {
    Reading reading = readable.read(state);
    CellValue cell = table.find(reading);
    A best = null;
    double bestValue = Double.NEGATIVE_INFINITY;
    for (int i = 0; cell != null && i < actions.size(); i++) {
      double value = cell.of(readable, state, actions.get(i), reading.numbers);
      if (Double.isNaN(value)) {
        return null;
      }
      if (value > bestValue) {
        best = actions.get(i);
        bestValue = value;
      }
    }
    return best;
  }
}
