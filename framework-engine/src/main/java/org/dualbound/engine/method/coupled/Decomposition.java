package org.dualbound.engine.method.coupled;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dualbound.api.InputException;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.Part;
import org.dualbound.engine.budget.Budget;

/** A coupled model on arrays. Threads share it. Its parts are the model's, or unions of them. */
final class Decomposition {
  /** What it costs to come to a part and price an action, in states. It is a rough measure. */
  static final int VISIT_WORK = 30;

  // The events that a part may expect between two knots. The midpoint rule is stable up to 1.
  private static final double FEWEST_EVENTS = 0.25;
  private static final double MOST_EVENTS = 1;

  /**
   * Knots are spread further apart to keep this many values. At a hotel's month, that lost nothing.
   */
  private static final double VALUES = 4e5;

  // Rough guesses from a hotel's timings: what a bundle costs for each state, and what it costs to
  // sort one offer.
  private static final int BUNDLE_WORK = 12;
  private static final int SORTING_WORK = 100;

  final CoupledModel model;
  final Stages stages;
  final int periods;
  final int parts;
  final int sign;
  final double discount;
  final boolean hasEvents;
  final Copies copies;

  /** By part: the model's parts that it joins. Their states are its digits, the last the lowest. */
  final int[][] joined;

  /** By stage. */
  final Layout[] layouts;

  /** By stage and event index. */
  final double[][] probabilities;

  /** By kind. */
  final PartTables[] tables;

  /** By kind. */
  final Knots[] knots;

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
      Stages stages,
      int[][] joined,
      Copies copies,
      Layout[] layouts,
      double[][] probabilities,
      PartTables[] tables) {
    this.model = model;
    this.stages = stages;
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
    double values =
        IntStream.range(0, tables.length).mapToDouble(k -> visits(k) * tables[k].states).sum();
    double events = Math.max(FEWEST_EVENTS, Math.min(MOST_EVENTS, values / VALUES));
    knots = new Knots[tables.length];
    Arrays.setAll(knots, kind -> new Knots(stages, stage -> spans(kind, stage, events)));
    work = IntStream.range(0, tables.length).mapToDouble(this::work).sum();
    workOnPath =
        periods
            + IntStream.range(0, tables.length)
                .mapToDouble(
                    k -> stepsOnPath(k) * copies.count[k] * (tables[k].states + VISIT_WORK))
                .sum();
  }

  private int spans(int kind, int stage, double events) {
    int length = stages.length(stage);
    if (discount < 1 || tables[kind].isRestless) {
      return length;
    }
    double wanted = Math.max(1, Math.ceil(length * concern(kind, stage) / events));
    return tables[kind].concerned[stage].length == 0 ? 0 : (int) Math.min(length, wanted);
  }

  /** Returns the fewest spans in which every kind can cross a stage. */
  int fewestSpans(int stage) {
    return IntStream.range(0, tables.length)
        .map(kind -> spans(kind, stage, MOST_EVENTS))
        .max()
        .orElseThrow();
  }

  /** Returns the chance that a period's event concerns a kind. */
  private double concern(int kind, int stage) {
    double sum = 0;
    for (int index : layouts[stage].eventOfEntry[kind]) {
      sum += probabilities[stage][index];
    }
    return sum;
  }

  private double work(int kind) {
    double sum = 0;
    for (int stage = 0; stage < stages.count(); stage++) {
      int passes = Math.min(stages.length(stage), 2 * knots[kind].spans(stage));
      sum +=
          passes * workInPeriod(kind, stage) + SORTING_WORK * tables[kind].concerned[stage].length;
    }
    return sum;
  }

  /** Returns what it takes to go back through one of a stage's periods. */
  double workInPeriod(int kind, int stage) {
    PartTables own = tables[kind];
    double passes = 2;
    for (int[] bundle : own.bundles[stage]) {
      passes += bundle.length > 1 ? BUNDLE_WORK : own.actions;
    }
    for (Move move :
        own.concerned[stage].length == 0 ? new Move[0] : own.concerned[stage][0].moves()) {
      passes += move.next.length;
    }
    return passes * (own.states + VISIT_WORK);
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
  StepTable table(int stage, int index, int member) {
    Layout layout = layouts[stage];
    return of(layout.couplings[index].parts[member]).concerned[stage][layout.entry[index][member]];
  }

  /** Returns an event's index in its period. */
  int index(int period, double event) {
    int index = Arrays.binarySearch(layouts[stages.of(period)].events, (int) event);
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

  /** Returns a zero for each price, by stage and place. */
  double[][] zeroPrices() {
    return Arrays.stream(layouts).map(layout -> new double[layout.size]).toArray(double[][]::new);
  }

  /** Returns a zero for each kind and state. */
  double[][] zeroByState() {
    return Arrays.stream(tables).map(kind -> new double[kind.states]).toArray(double[][]::new);
  }

  boolean hasBudgets() {
    return anyCoupling(each -> each.budgets.length > 0);
  }

  /** Returns whether any event's links pass a test. */
  boolean anyCoupling(Predicate<Coupling> test) {
    return Arrays.stream(layouts)
        .distinct()
        .flatMap(layout -> Arrays.stream(layout.couplings))
        .anyMatch(test);
  }

  /** Returns whether parts share a fixed cost. */
  boolean hasSetups() {
    return anyCoupling(each -> each.setups.length > 0);
  }

  /** Returns whether any link ties parts together, so that there is something to price. */
  boolean isLinked() {
    return anyCoupling(each -> each.budgets.length > 0 || each.groups() < each.parts.length);
  }

  /** Returns how often a plain recursion over a kind's program would go through its states. */
  double steps(int kind) {
    PartTables own = tables[kind];
    double sum = 0;
    for (int stage = 0; stage < stages.count(); stage++) {
      int outcomes = own.outcomes.length == 0 ? own.states : own.outcomes.length;
      sum +=
          stages.length(stage)
              * ((own.concerned[stage].length + outcomes) * (double) own.actions + 1);
    }
    return sum;
  }

  /** Returns about what a policy takes on a path: four calls a visit, and a copy of each state. */
  double workOfSimulation() {
    return (double) periods * parts
        + 4
            * Budget.CALL
            * IntStream.range(0, tables.length)
                .mapToDouble(k -> copies.count[k] * stepsOnPath(k) / tables[k].actions)
                .sum();
  }

  /** Returns the mean number of events that concern a part of this kind. */
  double visits(int kind) {
    return IntStream.range(0, stages.count())
        .mapToDouble(stage -> stages.length(stage) * concern(kind, stage))
        .sum();
  }

  /**
   * Returns how often a pass on a path goes through the states of one of the kind's parts, on
   * average.
   */
  double stepsOnPath(int kind) {
    return (tables[kind].isRestless ? periods : 0) + visits(kind) * tables[kind].actions;
  }
}
