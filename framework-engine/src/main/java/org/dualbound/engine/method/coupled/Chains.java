package org.dualbound.engine.method.coupled;

import java.util.Arrays;

/**
 * The parts' programs on one path, where each is a longest path through its states. A
 * <em>visit</em> is a part in a period whose event can change it. One thread uses it.
 *
 * <p>A sweep goes through the visits forward or backward. It carries, for each part and state, the
 * best value of the visits behind it. Each visit holds that of the visits ahead, which the sweep
 * before left there. Together they give the best value of a whole path through each action.
 */
final class Chains {
  private static final double NEVER = Double.NEGATIVE_INFINITY;

  private final PartValues values;
  private final Decomposition parts;
  private final boolean charges;
  private final PathReader reader;

  /** By period: its first visit. Its members come first, and then the other restless parts. */
  final int[] firstVisit;

  /** By period: the index of its event. */
  final int[] events;

  // By visit: its part, and where its numbers stand. The next visit's moves follow its own.
  private int[] partOf = new int[0];
  private int[] movesAt = new int[1];
  private int[] gainsAt = new int[0];
  private int[] aheadAt = new int[0];

  /** By action and state: a visit's discounted reward less its share of the charges. */
  private double[] gains = new double[0];

  /** By visit and action: where it takes each state. */
  private int[][] moves = new int[0][];

  private double[] ahead = new double[0];
  private int visits;
  private int gainsUsed;
  private int aheadUsed;

  private final double[][] carried;
  private final PartProgram program;
  private final double[] best;

  // The last period in which each part was visited, and in which each kind's gains were written.
  private final int[] visitedIn;
  private final int[] writtenIn;
  private final int[] writtenAt;

  Chains(PartValues values, boolean charges) {
    this.values = values;
    this.charges = charges;
    parts = values.parts;
    reader = new PathReader(parts);
    firstVisit = new int[parts.periods + 1];
    events = new int[parts.periods];
    carried = new double[parts.parts][];
    Arrays.setAll(carried, part -> new double[parts.of(part).states]);
    program = new PartProgram(parts);
    best = new double[parts.mostStates];
    visitedIn = new int[parts.parts];
    writtenIn = new int[parts.tables.length];
    writtenAt = new int[parts.tables.length];
  }

  /** Lays out the visits of a path. */
  void load(double[] path) {
    visits = 0;
    gainsUsed = 0;
    aheadUsed = 0;
    Arrays.fill(visitedIn, -1);
    Arrays.fill(writtenIn, -1);
    for (int period = 0; period < parts.periods; period++) {
      int index = reader.event(path, period);
      events[period] = index;
      double weight = parts.weights[period];
      int stage = parts.stages.of(period);
      Layout layout = parts.layouts[stage];
      int[] members = layout.couplings[index].parts;
      for (int i = 0; i < members.length; i++) {
        StepTable table = parts.table(stage, index, i);
        add(path, period, members[i], table, layout.priceAt[index][i], weight);
      }
      for (int part : parts.restless) {
        if (visitedIn[part] != period) {
          add(path, period, part, parts.of(part).unconcerned[stage], 0, weight);
        }
      }
      firstVisit[period + 1] = visits;
    }
    if (ahead.length < aheadUsed) {
      ahead = new double[aheadUsed + aheadUsed / 8];
    }
  }

  private void add(
      double[] path, int period, int part, StepTable table, int priceAt, double weight) {
    if (visits == partOf.length) {
      int room = visits + visits / 2 + 16;
      partOf = Arrays.copyOf(partOf, room);
      movesAt = Arrays.copyOf(movesAt, room + 1);

      gainsAt = Arrays.copyOf(gainsAt, room);
      aheadAt = Arrays.copyOf(aheadAt, room);
    }
    int kind = parts.copies.kindOf[part];
    if (writtenIn[kind] != period) {
      writtenIn[kind] = period;
      writtenAt[kind] = gainsUsed;
      writeGains(period, kind, table, priceAt, weight);
    }
    visitedIn[part] = period;
    partOf[visits] = part;
    movesAt[visits + 1] = movesAt[visits] + table.actions();
    if (moves.length < movesAt[visits + 1]) {
      moves = Arrays.copyOf(moves, movesAt[visits + 1] * 3 / 2);
    }
    for (int action = 0; action < table.actions(); action++) {
      moves[movesAt[visits] + action] = reader.next(path, period, part, table.moves()[action]);
    }
    gainsAt[visits] = writtenAt[kind];
    aheadAt[visits++] = aheadUsed;
    aheadUsed += carried[part].length;
  }

  /** Under the charges, an action gains its own value less the part's before it is chosen. */
  private void writeGains(int period, int kind, StepTable table, int priceAt, double weight) {
    int states = parts.tables[kind].states;
    int start = gainsUsed;
    gainsUsed = Math.addExact(start, states * table.actions());
    if (gains.length < gainsUsed) {
      gains = Arrays.copyOf(gains, gainsUsed + gainsUsed / 2);
    }
    double[][] later =
        charges ? program.evaluate(values, kind, period, table, priceAt, best) : null;
    for (int action = 0, at = start; action < table.actions(); action++, at += states) {
      double[] rewards = table.rewards()[action];
      // With no charges, best stays zero, and stands for the values after the step too.
      double[] after = later == null ? best : later[action];
      for (int state = 0; state < states; state++) {
        gains[at + state] =
            rewards[state] == NEVER
                ? NEVER
                : weight * (rewards[state] + after[state] - best[state]);
      }
    }
  }

  /** Starts a sweep at one end of the path. */
  void start(boolean forward) {
    for (int part = 0; part < carried.length; part++) {
      Arrays.fill(carried[part], forward ? NEVER : 0);
      carried[part][parts.of(part).initial] = 0;
    }
  }

  /** Returns the sum of the parts' best values, once a sweep has come to the other end. */
  double total(boolean forward) {
    double total = 0;
    for (int part = 0; part < carried.length; part++) {
      double value = carried[part][parts.of(part).initial];
      for (int state = 0; forward && state < carried[part].length; state++) {
        value = Math.max(value, carried[part][state]);
      }
      total += value;
    }
    return total;
  }

  /**
   * Returns how much better the best path through an action of the sweep's next visit is than the
   * best through the passive one, with no price on that visit.
   */
  double gain(int visit, int action, boolean forward) {
    double[] own = carried[partOf[visit]];
    int[] waiting = moves[movesAt[visit]];
    int[] acting = moves[movesAt[visit] + action];
    double[] before = forward ? own : ahead;
    double[] after = forward ? ahead : own;
    int beforeAt = forward ? 0 : aheadAt[visit];
    int afterAt = forward ? aheadAt[visit] : 0;
    double[] gain = gains;
    int passiveAt = gainsAt[visit];
    int activeAt = passiveAt + action * own.length;
    double passive = NEVER;
    double active = NEVER;
    for (int state = 0; state < own.length; state++) {
      double start = before[beforeAt + state];
      if (start > NEVER) {
        double value = start + gain[passiveAt + state] + after[afterAt + waiting[state]];
        passive = value > passive ? value : passive;
        value = start + gain[activeAt + state] + after[afterAt + acting[state]];
        active = value > active ? value : active;
      }
    }
    return active - passive;
  }

  /** Takes the sweep past a visit, whose actions after the first have the prices from a place. */
  void pass(int visit, boolean forward, double[] prices, int from) {
    double[] own = carried[partOf[visit]];
    System.arraycopy(own, 0, ahead, aheadAt[visit], own.length);
    if (forward) {
      Arrays.fill(own, NEVER);
    }
    for (int action = 0; action < movesAt[visit + 1] - movesAt[visit]; action++) {
      int[] next = moves[movesAt[visit] + action];
      int at = gainsAt[visit] + action * own.length;
      double price = action == 0 ? 0 : prices[from + action];
      if (forward) {
        push(own, aheadAt[visit], next, at, price);
      } else {
        pull(own, aheadAt[visit], next, at, price, action == 0);
      }
    }
  }

  private void push(double[] own, int keptAt, int[] next, int at, double price) {
    for (int state = 0; state < own.length; state++) {
      double value = ahead[keptAt + state] + gains[at + state] + price;
      if (value > own[next[state]]) {
        own[next[state]] = value;
      }
    }
  }

  private void pull(double[] own, int keptAt, int[] next, int at, double price, boolean isFirst) {
    for (int state = 0; state < own.length; state++) {
      double value = gains[at + state] + price + ahead[keptAt + next[state]];
      if (isFirst || value > own[state]) {
        own[state] = value;
      }
    }
  }
}
