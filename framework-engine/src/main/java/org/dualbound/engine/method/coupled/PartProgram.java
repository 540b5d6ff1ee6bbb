package org.dualbound.engine.method.coupled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Solves one kind of part at given prices, by backward recursion, and finds how often its best
 * policy takes each action. One thread uses it.
 */
final class PartProgram {
  /** States less likely than this are left out of the frequencies, which only steer the fit. */
  private static final double NEGLIGIBLE = 1e-7;

  private final Decomposition parts;
  private final Layout[] layouts;

  // By move: its discounted mean values, and the probability that flows into it.
  private final List<double[]> means = new ArrayList<>();
  private final List<double[]> flows = new ArrayList<>();

  /** The moves of the period in hand. */
  private final List<StepTable.Move> met = new ArrayList<>();

  /** By move: its place among those, or -1. */
  private int[] places = new int[0];

  private final double[][] later;
  private final double[][] into;
  private final double[] mass;

  PartProgram(Decomposition parts) {
    this.parts = parts;
    layouts = parts.layouts;
    later = new double[parts.mostActions][];
    into = new double[parts.mostActions][];
    mass = new double[parts.mostStates];
  }

  /** Fills in a kind's values in one period, from those in the next. */
  void solve(PartValues values, int kind, int period) {
    PartTables own = parts.tables[kind];
    double[] now = values.byKind[kind][period];
    double[] after = values.byKind[kind][period + 1];
    Arrays.fill(now, 0);
    startPeriod(own);
    int[] indexes = layouts[period].eventOfEntry[kind];
    int[] priceAt = layouts[period].priceOfEntry[kind];
    int sets = values.sets(period);
    double rest = 1;
    for (int entry = 0; entry < indexes.length; entry++) {
      double probability = parts.probabilities[period][indexes[entry]];
      StepTable table = own.concerned[period][entry];
      meet(own, table, after);
      for (int set = 0; set < sets; set++) {
        double weight = probability * values.probability(period, set);
        addBest(table, values.prices(period, set), priceAt[entry], weight, now);
      }
      rest -= probability;
    }
    if (parts.hasEvents) {
      meet(own, own.unconcerned[period], after);
      addBest(own.unconcerned[period], values.prices[period], 0, rest, now);
    }
  }

  /**
   * Writes a table's values once its event is seen, as {@link PartValues#ofMember} gives them.
   *
   * @param at the place of its prices
   * @return by action and state, the discounted mean value after it, until the next call
   */
  double[][] evaluate(
      PartValues values, int kind, int period, StepTable table, int at, double[] best) {
    PartTables own = parts.tables[kind];
    startPeriod(own);
    meet(own, table, values.byKind[kind][period + 1]);
    Arrays.fill(best, 0, own.states, 0);
    for (int set = 0; set < values.sets(period); set++) {
      addBest(table, values.prices(period, set), at, values.probability(period, set), best);
    }
    return later;
  }

  private void addBest(StepTable table, double[] prices, int at, double weight, double[] sum) {
    double[][] rewards = table.rewards();
    double[] passive = rewards[0];
    double[] afterPassive = later[0];
    if (rewards.length == 2) {
      double[] active = rewards[1];
      double[] afterActive = later[1];
      double price = prices[at];
      for (int state = 0; state < passive.length; state++) {
        double waiting = passive[state] + afterPassive[state];
        double acting = active[state] + afterActive[state] + price;
        sum[state] += weight * (acting > waiting ? acting : waiting);
      }
      return;
    }
    for (int state = 0; state < passive.length; state++) {
      double best = passive[state] + afterPassive[state];
      for (int action = 1; action < rewards.length; action++) {
        double value = rewards[action][state] + later[action][state] + prices[at + action - 1];
        best = value > best ? value : best;
      }
      sum[state] += weight * best;
    }
  }

  /**
   * Writes, in the place of each of a kind's prices, the probability of that action given the
   * event. It is the slope of the kind's value in that price, up to a factor.
   */
  void frequencies(int kind, double[][] prices, double[][] values, double[][] frequencies) {
    PartTables own = parts.tables[kind];
    Arrays.fill(mass, 0, own.states, 0);
    mass[own.initial] = 1;
    for (int period = 0; period < parts.periods; period++) {
      int from = 0;
      int to = own.states;
      while (from < to - 1 && mass[from] < NEGLIGIBLE) {
        from++;
      }
      while (from < to - 1 && mass[to - 1] < NEGLIGIBLE) {
        to--;
      }
      startPeriod(own);
      int[] indexes = layouts[period].eventOfEntry[kind];
      int[] priceAt = layouts[period].priceOfEntry[kind];
      double rest = 1;
      for (int entry = 0; entry < indexes.length; entry++) {
        double probability = parts.probabilities[period][indexes[entry]];
        StepTable table = own.concerned[period][entry];
        meet(own, table, values[period + 1]);
        spread(table, prices[period], priceAt[entry], probability, from, to, frequencies[period]);
        rest -= probability;
      }
      if (parts.hasEvents) {
        meet(own, own.unconcerned[period], values[period + 1]);
        spread(own.unconcerned[period], prices[period], 0, rest, from, to, frequencies[period]);
      }
      advance(own, from, to);
    }
  }

  private void spread(
      StepTable table, double[] prices, int at, double weight, int from, int to, double[] taken) {
    double[][] rewards = table.rewards();
    double[] passive = rewards[0];
    double[] afterPassive = later[0];
    if (rewards.length == 2) {
      double[] active = rewards[1];
      double[] afterActive = later[1];
      double[] intoPassive = into[0];
      double[] intoActive = into[1];
      double price = prices[at];
      double acting = 0;
      for (int state = from; state < to; state++) {
        if (active[state] + afterActive[state] + price > passive[state] + afterPassive[state]) {
          acting += mass[state];
          intoActive[state] += weight;
        } else {
          intoPassive[state] += weight;
        }
      }
      taken[at] = acting;
      return;
    }
    Arrays.fill(taken, at, at + rewards.length - 1, 0);
    for (int state = from; state < to; state++) {
      double best = passive[state] + afterPassive[state];
      int chosen = 0;
      for (int action = 1; action < rewards.length; action++) {
        double value = rewards[action][state] + later[action][state] + prices[at + action - 1];
        if (value > best) {
          best = value;
          chosen = action;
        }
      }
      into[chosen][state] += weight;
      if (chosen > 0) {
        taken[at + chosen - 1] += mass[state];
      }
    }
  }

  /** Moves the probability of each state on by one period, and empties the flows. */
  private void advance(PartTables own, int from, int to) {
    for (int place = 0; place < met.size(); place++) {
      double[] flow = flows.get(place);
      for (int state = from; state < to; state++) {
        flow[state] *= mass[state];
      }
    }
    Arrays.fill(mass, 0, own.states, 0);
    for (int place = 0; place < met.size(); place++) {
      double[] flow = flows.get(place);
      for (int outcome = 0; outcome < own.probabilities.length; outcome++) {
        int[] next = met.get(place).next()[outcome];
        for (int state = from; state < to; state++) {
          mass[next[state]] += own.probabilities[outcome] * flow[state];
        }
      }
      Arrays.fill(flow, from, to, 0);
    }
  }

  private void startPeriod(PartTables own) {
    for (int place = 0; place < met.size(); place++) {
      places[met.get(place).id()] = -1;
    }
    met.clear();
    if (places.length < own.moves) {
      places = new int[own.moves];
      Arrays.fill(places, -1);
    }
  }

  /** Points to the means and flows of a table's moves, and works out those that are new. */
  private void meet(PartTables own, StepTable table, double[] nextValues) {
    for (int action = 0; action < table.actions(); action++) {
      StepTable.Move move = table.moves()[action];
      int place = places[move.id()];
      if (place < 0) {
        place = met.size();
        places[move.id()] = place;
        met.add(move);
        if (place == means.size()) {
          means.add(new double[parts.mostStates]);
          flows.add(new double[parts.mostStates]);
        }
        own.means(move, nextValues, parts.discount, means.get(place));
      }
      later[action] = means.get(place);
      into[action] = flows.get(place);
    }
  }
}
