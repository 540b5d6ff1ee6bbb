package org.dualbound.engine.stationary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers a model's states and writes their {@link Transitions}. The model is called on all
 * threads; one thread then numbers what they found, in an order that does not depend on them.
 */
public final class Explorer<X, A> {
  /** What {@link #find} returns for a state that has not been met. */
  static final int UNKNOWN = -1;

  /** Calls of the model between looks at the limits and the clock: a few hundredths of a second. */
  private static final int CALLS_PER_WAVE = 1 << 19;

  /** Calls that are worth handing to a thread. */
  private static final int CALLS_PER_TASK = 1 << 11;

  /** What a call of the model and keeping a new state cost, as measured in entries swept. */
  private static final long WORK_PER_CALL = 30;

  private static final long WORK_PER_STATE = 2000;

  private static final class Node<X> {
    final X state;
    final int hash;
    int number = UNKNOWN;

    /** Its place in the row that was last written with it. */
    int place;

    Node(X state) {
      this.state = state;
      hash = hash(state);
    }

    /** A list's own hash collides dozens of times over once its numbers pass 31. */
    private static int hash(Object state) {
      if (!(state instanceof List<?> list && state instanceof RandomAccess)) {
        return state instanceof List<?> other ? hash(new ArrayList<>(other)) : state.hashCode();
      }
      int hash = 1;
      for (int i = 0; i < list.size(); i++) {
        hash = hash * 0x9e3779b1 + Objects.hashCode(list.get(i));
      }
      return hash;
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Node<?> node && state.equals(node.state);
    }
  }

  /** The rows of one state, whose next states are not yet numbered and may repeat. */
  private static final class Expansion<X> {
    final List<Node<X>> targets = new ArrayList<>();
    final double[] gains;
    final int[] ends;
    double[] chances = new double[8];

    Expansion(int rows) {
      gains = new double[rows];
      ends = new int[rows];
    }

    void open(Node<X> target) {
      if (targets.size() == chances.length) {
        chances = Arrays.copyOf(chances, 2 * chances.length);
      }
      targets.add(target);
    }

    void addChance(double chance) {
      chances[targets.size() - 1] += chance;
    }
  }

  private final Dynamics<X, A> dynamics;
  private final Effort effort;
  private final Map<Node<X>, Node<X>> nodes = new ConcurrentHashMap<>();
  private final List<Node<X>> numbered = new ArrayList<>();
  private final Transitions transitions = new Transitions();
  private final int[] rowTargets;
  private final double[] rowChances;
  private long calls;

  public Explorer(Dynamics<X, A> dynamics, Effort effort) {
    this.dynamics = dynamics;
    this.effort = effort;
    rowTargets = new int[dynamics.outcomeCount()];
    rowChances = new double[dynamics.outcomeCount()];
    number(node(dynamics.model().initial()));
  }

  Dynamics<X, A> dynamics() {
    return dynamics;
  }

  public Transitions transitions() {
    return transitions;
  }

  /** Returns how many states have been met, expanded or not. */
  int size() {
    return numbered.size();
  }

  X state(int number) {
    return numbered.get(number).state;
  }

  int find(X state) {
    Node<X> node = nodes.get(new Node<>(state));
    return node == null ? UNKNOWN : node.number;
  }

  /** Returns the work that exploring has taken. */
  long work() {
    return calls * WORK_PER_CALL + size() * WORK_PER_STATE;
  }

  boolean hasRoom() {
    return effort.hasRoom(size(), transitions.entries());
  }

  /** Returns whether more states may be expanded. The start always may. */
  boolean canGrow() {
    return transitions.expanded() == 0 || (hasRoom() && !effort.isSpent());
  }

  /** Returns whether every state that the start leads to is expanded. */
  boolean isClosed() {
    return transitions.expanded() == size();
  }

  /** Expands in order of distance from the start, and returns whether it has met every state. */
  public boolean close(long workLimit) {
    while (!isClosed() && canGrow() && work() < workLimit) {
      expandInOrder(size());
    }
    return isClosed();
  }

  /** Expands the next few states in order of their numbers, short of this one. */
  void expandInOrder(int end) {
    int first = transitions.expanded();
    expand(IntStream.range(first, Math.min(end, first + wave())).toArray());
  }

  /** Returns how many states to expand at once. */
  int wave() {
    return statesFor(CALLS_PER_WAVE);
  }

  private int statesFor(int wanted) {
    return (int) Math.max(1, (long) wanted * transitions.expanded() / Math.max(1, calls));
  }

  /** Expands states that have been met and are not yet expanded. */
  void expand(int[] states) {
    long before = work();
    int perTask = statesFor(CALLS_PER_TASK);
    @SuppressWarnings("unchecked") // It holds nothing else.
    Expansion<X>[] found = (Expansion<X>[]) new Expansion<?>[states.length];
    effort
        .workers()
        .forEach(
            (states.length + perTask - 1) / perTask,
            task -> {
              for (int i = task * perTask; i < Math.min(states.length, (task + 1) * perTask); i++) {
                found[i] = expansion(numbered.get(states[i]));
              }
            });
    for (int i = 0; i < states.length; i++) {
      write(states[i], found[i]);
    }
    effort.spend(work() - before, "Exploring states", (double) transitions.expanded() / size());
  }

  private Expansion<X> expansion(Node<X> node) {
    List<A> actions = dynamics.actions(node.state);
    Expansion<X> found = new Expansion<>(Math.max(1, actions.size()));
    if (actions.isEmpty()) {
      // An ended path stays where it is, and gains nothing.
      found.open(node);
      found.addChance(1);
      found.ends[0] = 1;
    }
    for (int row = 0; row < actions.size(); row++) {
      A action = actions.get(row);
      X previous = null;
      for (int outcome = 0; outcome < dynamics.outcomeCount(); outcome++) {
        X next = dynamics.next(node.state, action, outcome);
        if (!next.equals(previous)) {
          found.open(node(next));
          previous = next;
        }
        found.addChance(dynamics.chance(outcome));
      }
      found.gains[row] = dynamics.gain(node.state, action);
      found.ends[row] = found.targets.size();
    }
    return found;
  }

  private Node<X> node(X state) {
    Node<X> fresh = new Node<>(state);
    Node<X> known = nodes.get(fresh);
    return known != null
        ? known
        : Objects.requireNonNullElse(nodes.putIfAbsent(fresh, fresh), fresh);
  }

  private int number(Node<X> node) {
    if (node.number == UNKNOWN) {
      node.number = numbered.size();
      numbered.add(node);
    }
    return node.number;
  }

  /** Writes a state's rows, with one entry for each next state. */
  private void write(int state, Expansion<X> found) {
    transitions.addState(state, found.gains.length, found.targets.size());
    int entry = 0;
    for (int row = 0; row < found.gains.length; row++) {
      int count = 0;
      for (; entry < found.ends[row]; entry++) {
        Node<X> target = found.targets.get(entry);
        int number = number(target);
        if (target.place >= count || rowTargets[target.place] != number) {
          target.place = count;
          rowTargets[count] = number;
          rowChances[count++] = 0;
        }
        rowChances[target.place] += found.chances[entry];
      }
      transitions.addRow(found.gains[row], rowTargets, rowChances, count);
    }
    calls += (long) found.gains.length * dynamics.outcomeCount();
  }
}
