package org.dualbound.engine.method.coupled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * Solves one kind of part at given prices, by backward recursion, and finds how often its best
 * policy takes each action. A span of several periods is crossed by the midpoint rule: all its
 * periods decide by the values at its middle. One thread uses it.
 */
final class PartProgram {
  /** States less likely than this are left out of the frequencies, which only steer the fit. */
  private static final double NEGLIGIBLE = 1e-7;

  private final Decomposition parts;

  // The kind and stage in hand.
  private PartTables own;
  private int stage;
  private int[] indexes = {};
  private int[] priceAt = {};
  private final List<Offers> offers = new ArrayList<>();

  // By move: its discounted mean values, and the chance of making it in each state.
  private final List<double[]> means = new ArrayList<>();
  private final List<double[]> flows = new ArrayList<>();

  /** The moves that have been worked out for the values in hand. */
  private final List<Move> met = new ArrayList<>();

  /** By move: its place among those, or -1. */
  private final int[] places;

  private final double[][] later;
  private final double[][] into;
  private final double[] scratch;

  PartProgram(Decomposition parts) {
    this.parts = parts;
    own = parts.tables[0];
    later = new double[parts.mostActions][];
    into = new double[parts.mostActions][];
    scratch = new double[parts.mostStates];
    places = new int[Arrays.stream(parts.tables).mapToInt(kind -> kind.moves).max().orElseThrow()];
    Arrays.fill(places, -1);
  }

  /** Fills in a kind's values in one stage, from those at its end. */
  void solve(PartValues values, int kind, int stage) {
    Knots knots = parts.knots[kind];
    load(values, kind, stage);
    for (int knot = knots.first(stage + 1) - 1; knot >= knots.first(stage); knot--) {
      double[] now = values.byKind[kind][knot];
      double[] after = values.byKind[kind][knot + 1];
      back(values, after, now);
      int length = knots.length(stage, knot);
      if (length > 1) {
        double[] middle = values.deciding[kind][knot];
        extend(after, after, now, (length - 1) / 2.0, middle);
        back(values, middle, now);
        extend(after, middle, now, length, now);
      }
    }
  }

  /** Returns the value of a kind's first state by a recursion over every period. */
  double exactValue(PartValues values, int kind) {
    double[] after = new double[parts.tables[kind].states];
    for (int each = parts.stages.count() - 1; each >= 0; each--) {
      load(values, kind, each);
      for (int left = parts.knots[kind].spans(each) == 0 ? 0 : parts.stages.length(each);
          left > 0;
          left--) {
        back(values, after, scratch);
        System.arraycopy(scratch, 0, after, 0, after.length);
      }
    }
    return after[own.initial];
  }

  /** Writes a start plus so many times one period's change. */
  private void extend(double[] start, double[] from, double[] to, double times, double[] result) {
    for (int state = 0; state < own.states; state++) {
      result[state] = start[state] + times * (to[state] - from[state]);
    }
  }

  private void load(PartValues values, int kind, int stage) {
    own = parts.tables[kind];
    this.stage = stage;
    indexes = parts.layouts[stage].eventOfEntry[kind];
    priceAt = parts.layouts[stage].priceOfEntry[kind];
    int used = 0;
    for (int[] bundle : own.bundles[stage]) {
      if (bundle.length > 1) {
        if (used == offers.size()) {
          offers.add(new Offers());
        }
        Offers all = offers.get(used++);
        all.clear(bundle.length * values.sets(stage));
        for (int set = 0; set < values.sets(stage); set++) {
          for (int entry : bundle) {
            all.add(
                own.concerned[stage][entry].flatReward + values.prices(stage, set)[priceAt[entry]],
                probability(entry) * values.probability(stage, set));
          }
        }
        all.sort();
      }
    }
  }

  private double probability(int entry) {
    return parts.probabilities[stage][indexes[entry]];
  }

  /** Returns the chance of an event that does not concern the kind. */
  private double rest() {
    double rest = 1;
    for (int entry = 0; entry < indexes.length; entry++) {
      rest -= probability(entry);
    }
    return rest;
  }

  /** Writes the values one period earlier. */
  private void back(PartValues values, double[] after, double[] now) {
    Arrays.fill(now, 0, own.states, 0);
    forget();
    int used = 0;
    for (int[] bundle : own.bundles[stage]) {
      StepTable table = own.concerned[stage][bundle[0]];
      meet(table, after);
      if (bundle.length > 1) {
        offers.get(used++).addBest(table, later, now);
      } else {
        for (int set = 0; set < values.sets(stage); set++) {
          double weight = probability(bundle[0]) * values.probability(stage, set);
          addBest(table, values.prices(stage, set), priceAt[bundle[0]], weight, now);
        }
      }
    }
    if (parts.hasEvents) {
      meet(own.unconcerned[stage], after);
      addBest(own.unconcerned[stage], values.prices[stage], 0, rest(), now);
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
    own = parts.tables[kind];
    stage = parts.stages.of(period);
    int knot = parts.knots[kind].after(period);
    double[] deciding = values.deciding[kind][knot - 1];
    forget();
    meet(table, deciding);
    Arrays.fill(best, 0, own.states, 0);
    for (int set = 0; set < values.sets(stage); set++) {
      addBest(table, values.prices(stage, set), at, values.probability(stage, set), best);
    }
    if (parts.knots[kind].length(stage, knot - 1) > 1) {
      double[] after = values.after(period, kind, scratch);
      extend(best, deciding, after, 1, best);
      forget();
      meet(table, after);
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
   * Writes, in the place of each of a kind's balanced prices, the probability of that action given
   * the event. It is the slope of the kind's value in that price, up to a factor.
   *
   * @param watcher is given each stage, and the probability of each state as it starts
   */
  void frequencies(
      PartValues values, int kind, double[][] frequencies, ObjIntConsumer<double[]> watcher) {
    Knots knots = parts.knots[kind];
    double[] mass = new double[parts.tables[kind].states];
    double[] middle = new double[mass.length];
    mass[parts.tables[kind].initial] = 1;
    for (int each = 0; each < parts.stages.count(); each++) {
      watcher.accept(mass, each);
      load(values, kind, each);
      for (int at : priceAt) {
        Arrays.fill(frequencies[stage], at, at + own.actions - 1, 0);
      }
      for (int knot = knots.first(stage); knot < knots.first(stage + 1); knot++) {
        int length = knots.length(stage, knot);
        double[] deciding = values.deciding[kind][knot];
        if (length > 1) {
          forward(values.prices[stage], deciding, mass, 0, frequencies[stage]);
          extend(mass, mass, scratch, (length - 1) / 2.0, middle);
        }
        double[] moving = length > 1 ? middle : mass;
        forward(
            values.prices[stage],
            deciding,
            moving,
            (double) length / parts.stages.length(stage),
            frequencies[stage]);
        extend(mass, moving, scratch, length, mass);
      }
      int used = 0;
      for (int[] bundle : own.bundles[stage]) {
        if (bundle.length > 1) {
          offers.get(used++).writeFrequencies(bundle, priceAt, frequencies[stage]);
        }
      }
    }
  }

  /**
   * Moves the states' probabilities on by one period into the scratch, which has this share of the
   * stage.
   */
  private void forward(
      double[] prices, double[] after, double[] mass, double share, double[] taken) {
    int from = 0;
    int to = own.states;
    while (from < to - 1 && mass[from] < NEGLIGIBLE) {
      from++;
    }
    while (from < to - 1 && mass[to - 1] < NEGLIGIBLE) {
      to--;
    }
    forget();
    int used = 0;
    for (int[] bundle : own.bundles[stage]) {
      StepTable table = own.concerned[stage][bundle[0]];
      meet(table, after);
      if (bundle.length > 1) {
        offers.get(used++).spread(table, later, from, to, into, mass, share);
        continue;
      }
      double weight = probability(bundle[0]);
      int at = priceAt[bundle[0]];
      for (int state = from; state < to; state++) {
        int chosen = best(table.rewards(), state, prices, at);
        into[chosen][state] += weight;
        if (chosen > 0) {
          taken[at + chosen - 1] += share * mass[state];
        }
      }
    }
    if (own.isRestless) {
      meet(own.unconcerned[stage], after);
      double rest = rest();
      for (int state = from; state < to; state++) {
        into[0][state] += rest;
      }
    }
    System.arraycopy(mass, 0, scratch, 0, own.states);
    for (int place = 0; place < met.size(); place++) {
      double[] flow = flows.get(place);
      Move move = met.get(place);
      for (int state = from; state < to && !move.stays(); state++) {
        double moving = flow[state] * mass[state];
        if (moving != 0) {
          scratch[state] -= moving;
          move.send(state, moving, scratch);
        }
      }
      Arrays.fill(flow, from, to, 0);
    }
  }

  private int best(double[][] rewards, int state, double[] prices, int at) {
    double best = rewards[0][state] + later[0][state];
    int chosen = 0;
    for (int action = 1; action < rewards.length; action++) {
      double value = rewards[action][state] + later[action][state] + prices[at + action - 1];
      if (value > best) {
        best = value;
        chosen = action;
      }
    }
    return chosen;
  }

  private void forget() {
    for (int place = 0; place < met.size(); place++) {
      places[met.get(place).id] = -1;
    }
    met.clear();
  }

  /** Points to the means and flows of a table's moves, and works out those that are new. */
  private void meet(StepTable table, double[] after) {
    for (int action = 0; action < table.actions(); action++) {
      Move move = table.moves()[action];
      int place = places[move.id];
      if (place < 0) {
        place = met.size();
        places[move.id] = place;
        met.add(move);
        if (place == means.size()) {
          means.add(new double[parts.mostStates]);
          flows.add(new double[parts.mostStates]);
        }
        move.means(after, parts.discount, means.get(place));
      }
      later[action] = means.get(place);
      into[action] = flows.get(place);
    }
  }
}
