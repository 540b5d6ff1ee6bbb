package org.dualbound.engine.method.exact;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.dualbound.api.Bracket;
import org.dualbound.api.Horizon;
import org.dualbound.api.LimitException;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.graph.Explorer;
import org.dualbound.engine.graph.Gains;
import org.dualbound.engine.graph.Obligations;
import org.dualbound.engine.graph.StateIndex;
import org.dualbound.engine.graph.Transitions;
import org.dualbound.engine.graph.Transitions.BestRow;
import org.jspecify.annotations.Nullable;

/**
 * The best gain of every state, by recursion (2) over a table of transitions, with its rounding.
 *
 * <p>If the periods are alike, each state is explored once and swept once for each period. States
 * are numbered by distance from the start, so those that a period can hold come first. Otherwise no
 * state recurs, and one pass from the last to the first solves them all, as one period.
 */
final class BackwardInduction<X, A> {
  /** At 8 bytes a value, this keeps the default limit on states to 400 MB of values. */
  private static final int VALUES_PER_STATE = 50;

  /** Transitions that are worth handing to a thread. */
  private static final int TASK_ENTRIES = 1 << 15;

  private static final String WHAT = "An exact solution";
  private static final String REMEDY = "use 'run' for a certified gap";

  /** Gives a policy's row in a state, or a negative number if its action has none. */
  interface Rule {
    int row(int period, int state);
  }

  final Explorer<X, A> explorer;
  final Transitions table;
  private final boolean recurs;
  private final double discount;

  /** By period: how many states it can hold. */
  private final int[] counts;

  /** The states, each after all that it leads to; empty if they recur. */
  private final int[] order;

  /** By period and state; empty if they are too many to keep. */
  private final double[][] values;

  private final double[] noErrors;
  private final BestRow first;

  /**
   * Solves the model, or throws {@link LimitException}.
   *
   * @param horizon that of a model whose periods are alike
   */
  BackwardInduction(Explorer<X, A> explorer, Optional<Horizon> horizon, Budget budget) {
    this.explorer = explorer;
    table = explorer.transitions();
    recurs = horizon.isPresent();
    discount = horizon.map(Horizon::discount).orElse(1.0);
    counts = explore(horizon.map(alike -> alike.periods().orElseThrow()).orElse(1), budget);
    order =
        recurs ? new int[0] : table.lastFirst(state -> Obligations.cycle(explorer.state(state)));
    long kept = Arrays.stream(counts).asLongStream().sum();
    if (!budget.affords((double) work(kept))) {
      throw budget.refusal(WHAT, REMEDY);
    }
    boolean keep =
        kept <= VALUES_PER_STATE * budget.settings().stateLimit()
            && kept < Runtime.getRuntime().maxMemory() / 32;
    values = new double[keep ? counts.length + 1 : 0][];
    noErrors = new double[explorer.size()];
    first =
        backward(
            budget,
            values,
            (period, state, later, errors) -> table.bestRow(state, later, errors, discount));
  }

  private int[] explore(int periods, Budget budget) {
    int[] sizes = new int[periods];
    for (int period = 0; period < periods; period++) {
      if (!(recurs ? explorer.expandBelow(explorer.size()) : explorer.close(Long.MAX_VALUE))) {
        throw budget.refusal(WHAT, REMEDY);
      }
      sizes[period] = table.expanded();
    }
    return sizes;
  }

  /** Each transition is taken twice: for its value, and for that value's error. */
  private long work(long states) {
    return (long) (2.0 * table.entries() * states / table.expanded());
  }

  private interface Backup {
    /** Returns the row that is taken and its worth, or null in a state that does not matter. */
    @Nullable BestRow of(int period, int state, double[] later, double[] errors);
  }

  /**
   * Goes from the last period to the first, keeps the values if there is room, and returns the
   * start's.
   */
  private BestRow backward(Budget budget, double[][] kept, Backup backup) {
    double[][] later = {new double[explorer.size()], new double[explorer.size()]};
    BestRow[] start = new BestRow[1];
    int chunk = (int) Math.max(1, (double) TASK_ENTRIES * table.expanded() / (1 + table.entries()));
    for (int step = 0; step < counts.length; step++) {
      int period = counts.length - 1 - step;
      int count = counts[period];
      double[][] after = later;
      double[][] now = recurs ? new double[2][count] : later;
      IntConsumer solve =
          state -> {
            BestRow row = backup.of(period, state, after[0], after[1]);
            if (row != null) {
              now[0][state] = row.worth();
              now[1][state] = row.error() + table.rounding() * Math.abs(row.worth());
              if (state == 0) {
                start[0] = row;
              }
            }
          };
      if (recurs) {
        budget
            .workers()
            .forEach(
                (count + chunk - 1) / chunk,
                task ->
                    IntStream.range(task * chunk, Math.min(count, (task + 1) * chunk))
                        .forEach(solve));
      } else {
        Arrays.stream(order).forEach(solve);
      }
      budget.spend(work(count), "Solving backward", (step + 1.0) / counts.length);
      if (budget.wasCut() && period > 0) {
        throw budget.refusal(WHAT, REMEDY);
      }
      if (kept.length > 0) {
        kept[period + 1] = after[0];
        kept[period] = now[0];
      }
      later = now;
    }
    return start[0];
  }

  Bracket gain() {
    return Gains.around(first.worth(), first.error());
  }

  int firstRow() {
    return first.row();
  }

  boolean hasValues() {
    return values.length > 0;
  }

  /**
   * Returns a state's number, or {@link StateIndex#UNKNOWN} if it was not solved in that period.
   */
  int find(int period, X state) {
    int number = explorer.find(state);
    return period < counts.length && number < counts[period] ? number : StateIndex.UNKNOWN;
  }

  double value(int period, int state) {
    return values[period][state];
  }

  double worth(int period, int state, int row) {
    return table.worth(state, row, values[period + 1], discount);
  }

  int bestRow(int period, int state) {
    return table.bestRow(state, values[period + 1], noErrors, discount).row();
  }

  /**
   * Brackets a rule's gain, or returns nothing if it leaves the rows. It follows the rule forward
   * to find where it is asked, and then sums its gains backward.
   *
   * @param cutoff once its regrets put it below this, it may return a bracket with no lower end
   */
  Optional<Bracket> follow(Rule rule, double cutoff, Budget budget) {
    int[][] rows = new int[counts.length][];
    double ceiling = gain().upper() + first.error();
    double[] masses = new double[explorer.size()];
    BitSet reached = new BitSet();
    masses[0] = 1;
    reached.set(0);
    for (int period = 0; period < counts.length; period++) {
      double[] next = recurs ? new double[values[period + 1].length] : masses;
      BitSet ahead = recurs ? new BitSet() : reached;
      rows[period] = new int[counts[period]];
      Arrays.fill(rows[period], -1);
      for (int turn = 0; turn < counts[period]; turn++) {
        int state = recurs ? turn : order[order.length - 1 - turn];
        if (reached.get(state)) {
          int row = rule.row(period, state);
          if (row < 0) {
            return Optional.empty();
          }
          rows[period][state] = row;
          double mass = masses[state];
          ceiling -= mass * (value(period, state) - worth(period, state, row));
          table.forEachEntry(
              state,
              row,
              (target, chance) -> {
                next[target] += discount * mass * chance;
                ahead.set(target);
              });
        }
      }
      if (ceiling < cutoff) {
        return Optional.of(new Bracket(Double.NEGATIVE_INFINITY, ceiling));
      }
      budget.spend(counts[period]);
      masses = next;
      reached = ahead;
    }
    BestRow start =
        backward(
            budget,
            new double[0][],
            (period, state, later, errors) -> taken(state, rows[period][state], later, errors));
    return Optional.of(Gains.around(start.worth(), start.error()));
  }

  private @Nullable BestRow taken(int state, int row, double[] later, double[] errors) {
    return row < 0
        ? null
        : new BestRow(
            row,
            table.worth(state, row, later, discount),
            table.rounding() * table.size(state, row) + discount * table.mean(state, row, errors));
  }
}
