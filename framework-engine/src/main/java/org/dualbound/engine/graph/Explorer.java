package org.dualbound.engine.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dualbound.engine.budget.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Numbers a model's states and writes their {@link Transitions}. The model is called on all
 * threads; one thread then numbers what they found, in an order that does not depend on them.
 */
public final class Explorer<X, A> {
  /** Calls of the model between looks at the limits and the clock: a few hundredths of a second. */
  private static final int CALLS_PER_WAVE = 1 << 19;

  /** Calls that are worth handing to a thread. */
  private static final int CALLS_PER_TASK = 1 << 11;

  /** The operations that keeping a new state costs, as measured on lost sales. */
  private static final long WORK_PER_STATE = 2000;

  /** The rows of one state. Their next states may repeat, and new ones have no number yet. */
  private final class Expansion implements Dynamics.Branches<X> {
    final double[] gains;
    final double[] sizes;
    final int[] ends;
    final List<X> unnumbered = new ArrayList<>();
    int[] targets = new int[8];
    double[] chances = new double[8];
    int count;
    int branches;
    int mostBranches;
    private int row;
    private double discount = 1;
    private @Nullable X previous;

    Expansion(X state) {
      List<A> actions = actions(state);
      gains = new double[Math.max(1, actions.size())];
      sizes = new double[gains.length];
      ends = new int[gains.length];
      if (actions.isEmpty() && dynamics.recurs()) {
        add(1, 0, state); // An ended path stays where it is, and gains nothing.
        ends[0] = count;
      }
      for (; row < actions.size(); row++) {
        int before = branches;
        previous = null;
        discount = dynamics.discount(state, actions.get(row));
        dynamics.branch(state, actions.get(row), this);
        ends[row] = count;
        mostBranches = Math.max(mostBranches, branches - before);
      }
    }

    @Override
    public void add(double chance, double gain, X next) {
      branches++;
      gains[row] += chance * gain;
      sizes[row] += chance * Math.abs(gain);
      if (!next.equals(previous)) {
        if (count == targets.length) {
          targets = Arrays.copyOf(targets, 2 * count);
          chances = Arrays.copyOf(chances, 2 * count);
        }
        targets[count] = index.find(next);
        if (targets[count++] == StateIndex.UNKNOWN) {
          unnumbered.add(next);
        }
        previous = next;
      }
      chances[count - 1] += chance * discount;
    }
  }

  private final Dynamics<X, A> dynamics;
  private final @Nullable Function<X, List<A>> rule;
  private final Budget budget;
  private final int callWork;
  private final StateIndex<X> index = new StateIndex<>();
  private final Transitions transitions = new Transitions();
  private int[] rowTargets = {};
  private double[] rowChances = {};

  /** By state: its place in the row that was last written with it. */
  private int[] places = {};

  private long calls;

  /**
   * Starts at the initial state.
   *
   * @param rule gives a policy's one action, or none at a path's end; null to offer all actions
   * @param callWork the operations that a call of the model costs
   */
  public Explorer(
      Dynamics<X, A> dynamics, @Nullable Function<X, List<A>> rule, Budget budget, int callWork) {
    this.dynamics = dynamics;
    this.rule = rule;
    this.budget = budget;
    this.callWork = callWork;
    index.add(dynamics.initial());
  }

  /** Returns false if the actions are one policy's. */
  public boolean offersChoice() {
    return rule == null;
  }

  /** Returns the actions behind a state's rows. */
  public List<A> actions(X state) {
    return rule == null ? dynamics.actions(state) : rule.apply(state);
  }

  public Transitions transitions() {
    return transitions;
  }

  /** Returns how many states have been met, expanded or not. */
  public int size() {
    return index.size();
  }

  public X state(int number) {
    return index.state(number);
  }

  /** Returns a state's number, or {@link StateIndex#UNKNOWN}. */
  public int find(X state) {
    return index.find(state);
  }

  private long work() {
    return calls * callWork + size() * WORK_PER_STATE;
  }

  /** Returns whether more states may be expanded. The start always may. */
  public boolean canGrow() {
    return transitions.expanded() == 0
        || (budget.hasRoom(size(), transitions.entries()) && !budget.isSpent());
  }

  /** Returns whether every state that the start leads to is expanded. */
  public boolean isClosed() {
    return transitions.expanded() == size();
  }

  /** Expands in order of distance from the start, and returns whether it has met every state. */
  public boolean close(long workLimit) {
    while (!isClosed() && work() < workLimit && canReach(size())) {
      expandNext(size());
    }
    return isClosed();
  }

  /** Expands the states below a number in their order, and returns whether it could. */
  public boolean expandBelow(int end) {
    while (transitions.expanded() < end && canReach(end)) {
      expandNext(end);
    }
    return transitions.expanded() >= end;
  }

  /** Gives up early if the states that wait, at half the mean cost so far, are already too many. */
  private boolean canReach(int end) {
    double more = 0.5 * (end - transitions.expanded()) / Math.max(1, transitions.expanded());
    return canGrow() && (transitions.expanded() < 100 || budget.affords(more * calls * callWork));
  }

  private void expandNext(int end) {
    int first = transitions.expanded();
    expand(IntStream.range(first, Math.min(end, first + wave())).toArray());
  }

  /** Returns how many states to expand at once. */
  public int wave() {
    return statesFor(CALLS_PER_WAVE);
  }

  private int statesFor(int wanted) {
    return (int) Math.max(1, (long) wanted * transitions.expanded() / Math.max(1, calls));
  }

  /** Expands states that have been met and are not yet expanded. */
  public void expand(int[] states) {
    long before = work();
    int perTask = statesFor(CALLS_PER_TASK);
    List<@Nullable Expansion> found = new ArrayList<>(Collections.nCopies(states.length, null));
    budget
        .workers()
        .forEach(
            (states.length + perTask - 1) / perTask,
            task -> {
              for (int i = task * perTask; i < Math.min(states.length, (task + 1) * perTask); i++) {
                found.set(i, new Expansion(state(states[i])));
              }
            });
    for (int i = 0; i < states.length; i++) {
      write(states[i], Objects.requireNonNull(found.get(i)));
    }
    budget.spend(work() - before, "Exploring states", (double) transitions.expanded() / size());
  }

  /** Writes a state's rows, with one entry for each next state. */
  private void write(int state, Expansion found) {
    transitions.addState(state, found.gains.length, found.count, found.mostBranches);
    if (rowTargets.length < found.count) {
      rowTargets = new int[found.count];
      rowChances = new double[found.count];
    }
    if (places.length < size() + found.unnumbered.size()) {
      places = new int[2 * (size() + found.unnumbered.size())];
    }
    Iterator<X> unnumbered = found.unnumbered.iterator();
    for (int row = 0, entry = 0; row < found.gains.length; row++) {
      int count = 0;
      for (; entry < found.ends[row]; entry++) {
        int target =
            found.targets[entry] == StateIndex.UNKNOWN
                ? index.add(unnumbered.next())
                : found.targets[entry];
        if (places[target] >= count || rowTargets[places[target]] != target) {
          places[target] = count;
          rowTargets[count] = target;
          rowChances[count++] = 0;
        }
        rowChances[places[target]] += found.chances[entry];
      }
      transitions.addRow(found.gains[row], found.sizes[row], rowTargets, rowChances, count);
    }
    calls += Math.max(1, found.branches);
  }
}
