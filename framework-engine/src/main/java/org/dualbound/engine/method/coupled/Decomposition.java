package org.dualbound.engine.method.coupled;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dualbound.api.InputException;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.Part;

/** A coupled model on arrays. Threads share it. Its parts are the model's, or unions of them. */
final class Decomposition {
  /** What it costs to come to a part and price an action, in states. It is a rough measure. */
  private static final int VISIT_WORK = 30;

  final CoupledModel model;
  final int periods;
  final int parts;
  final int sign;
  final double discount;
  final boolean hasEvents;
  final Copies copies;

  /** By part: the model's parts that it joins. Their states are its digits, the last the lowest. */
  final int[][] joined;

  /** By period. */
  final Layout[] layouts;

  /** By period and event index. */
  final double[][] probabilities;

  /** By kind. */
  final PartTables[] tables;

  /** The parts that an event can change without concerning them. */
  final int[] restless;

  final int mostStates;
  final int mostActions;

  /** By period: what its money is worth in period zero. */
  final double[] weights;

  /** The pairs of a state and an action in one pass over every kind, with the visits' cost. */
  final double work;

  /** The mean number of such pairs in one pass over all the parts on a path. */
  final double workOnPath;

  private final double precision;

  /** By part of the model: its number of states. */
  private final int[] radix;

  Decomposition(
      CoupledModel model,
      int[][] joined,
      Copies copies,
      Layout[] layouts,
      double[][] probabilities,
      PartTables[] tables) {
    this.model = model;
    this.joined = joined;
    this.copies = copies;
    this.layouts = layouts;
    this.probabilities = probabilities;
    this.tables = tables;
    periods = model.periods();
    parts = joined.length;
    sign = model.sense().sign();
    discount = model.discount();
    hasEvents = model.event(0).isPresent();
    radix = model.parts().stream().mapToInt(Part::states).toArray();
    mostStates = Arrays.stream(tables).mapToInt(kind -> kind.states).max().orElseThrow();
    mostActions = Arrays.stream(tables).mapToInt(kind -> kind.actions).max().orElseThrow();
    restless = IntStream.range(0, parts).filter(part -> of(part).isRestless).toArray();
    double terms = IntStream.range(0, tables.length).mapToDouble(this::steps).max().orElseThrow();
    precision = (terms + 4.0 * periods + parts) * Math.ulp(1.0);
    weights = DoubleStream.iterate(1, weight -> weight * discount).limit(periods).toArray();
    work =
        IntStream.range(0, tables.length)
            .mapToDouble(k -> steps(k) * (tables[k].states + VISIT_WORK))
            .sum();
    workOnPath =
        periods
            + IntStream.range(0, tables.length)
                .mapToDouble(
                    k -> stepsOnPath(k) * copies.count[k] * (tables[k].states + VISIT_WORK))
                .sum();
  }

  PartTables of(int part) {
    return tables[copies.kindOf[part]];
  }

  /** Returns a part's state, given those of the model's parts. */
  int state(int part, int[] states) {
    int state = 0;
    for (int own : joined[part]) {
      state = state * radix[own] + states[own];
    }
    return state;
  }

  /** Returns a part's action. Of the model's parts that it joins, those that act do the same. */
  int action(int part, Decision decision) {
    return Arrays.stream(joined[part]).map(decision::action).max().orElseThrow();
  }

  /** Returns the table of one member of an event's coupling. */
  StepTable table(int period, int index, int member) {
    Layout layout = layouts[period];
    return of(layout.couplings[index].parts[member]).concerned[period][layout.entry[index][member]];
  }

  /** Returns an event's index in its period. */
  int index(int period, double event) {
    int index = Arrays.binarySearch(layouts[period].events, (int) event);
    if (index < 0 || event != (int) event) {
      throw undrawable("Period " + period + " has the event " + event);
    }
    return index;
  }

  static InputException undrawable(String what) {
    return new InputException(
        what + ", which the instance's distributions cannot draw. Use scenarios that they can.");
  }

  /**
   * Returns the most that rounding changes a sum over all periods, as a share of its terms' sizes.
   */
  double precision() {
    return precision;
  }

  /** Returns a zero for each price, by period and place. */
  double[][] zeroPrices() {
    return Arrays.stream(layouts).map(layout -> new double[layout.size]).toArray(double[][]::new);
  }

  /** Returns whether any link ties parts together, so that there is something to price. */
  boolean isLinked() {
    return Arrays.stream(layouts)
        .flatMap(layout -> Arrays.stream(layout.couplings))
        .anyMatch(each -> each.budgets.length > 0 || each.groups() < each.parts.length);
  }

  /** Returns how often a pass over a kind's program goes through its states. */
  double steps(int kind) {
    PartTables own = tables[kind];
    double sum = 0;
    for (StepTable[] entries : own.concerned) {
      sum += (entries.length + own.outcomes.length) * (double) own.actions + 1;
    }
    return sum;
  }

  /** Returns the mean of that number for a pass over one of the kind's parts on a path. */
  double stepsOnPath(int kind) {
    double sum = tables[kind].isRestless ? periods : 0;
    for (int period = 0; period < periods; period++) {
      for (int index : layouts[period].eventOfEntry[kind]) {
        sum += probabilities[period][index] * tables[kind].actions;
      }
    }
    return sum;
  }
}
