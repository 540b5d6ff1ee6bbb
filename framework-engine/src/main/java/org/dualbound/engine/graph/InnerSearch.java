package org.dualbound.engine.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.LongConsumer;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.LimitException;
import org.dualbound.engine.run.paths.PathCursor;

/**
 * Solves any inner problem (5) exactly, by a depth-first recursion over the states that the path
 * can reach, on a stack of its own. It takes time in proportion to their actions.
 */
public final class InnerSearch<S, V, A> {
  /** What makes an inner problem smaller. */
  public static final String REMEDY =
      "let more sequences of actions lead to equal states, as on a grid, or give the model as parts and links";

  private static final int ACTIONS_PER_STATE = 20;

  /** The graph is forgotten when it outgrows both this size and twice that of the last path. */
  private static final int MOST_KEPT = 1_000_000;

  /** If nearly all the states of this solve are still new, states do not recur and none is kept. */
  private static final int TRIAL_SOLVES = 10;

  /** A state that is being solved. */
  static final class Frame {
    final int state;
    final Moves moves;
    int nextMove;
    double best;

    Frame(int state, Moves moves) {
      this.state = state;
      this.moves = moves;
      best = moves.count() == 0 ? 0 : Double.NEGATIVE_INFINITY;
    }
  }

  private final DecisionProcess<S, V, A> process;

  private final long stateLimit;
  private final StateGraph<S, V, A> graph;
  private final Deque<Frame> stack = new ArrayDeque<>();
  private final List<Frame> finished = new ArrayList<>();

  /** By state: the number of the solve that finished it, negated while it is on the stack. */
  private long[] marks = {};

  /** By state: the best value from there, as a gain, and the move that attains it. */
  private double[] values = {};

  private int[] bestMoves = {};
  private boolean fresh;
  private long solve;
  private int statesBefore;
  private long states;
  private long actions;
  private LongConsumer watch = calls -> {};

  public InnerSearch(
      DecisionProcess<S, V, A> process, PathCursor cursor, Charger<S, A> charger, long stateLimit) {
    this.process = process;

    this.stateLimit = stateLimit;
    graph = new StateGraph<>(process, cursor, charger);
  }

  /** Returns the best penalized value on the cursor's path. */
  public double solve() {
    fresh = fresh || (solve == TRIAL_SOLVES && graph.stateCount() - statesBefore > 0.95 * states);
    if (fresh || graph.size() > Math.max(MOST_KEPT, 2 * (actions + StateGraph.OVERHEAD * states))) {
      graph.clear();
    }
    solve++;
    statesBefore = graph.stateCount();
    states = 0;
    actions = 0;
    stack.clear();
    finished.clear();
    int start = graph.number(process.start());
    open(start);
    while (!stack.isEmpty()) {
      advance(stack.element());
    }
    return process.sense().sign() * values[start] + 0.0;
  }

  /** Has each new state reported with the {@link #calls} so far. The watch may throw to give up. */
  public void watch(LongConsumer calls) {
    watch = calls;
  }

  /** Returns how often all solves have called the model and Q. */
  public long calls() {
    return graph.calls();
  }

  /** Returns the clairvoyant's action in a state that the last solve reached. */
  public A bestAction(S state) {
    int number = graph.number(state);
    return graph.actions(number).get(bestMoves[number]);
  }

  /** Returns the number of actions that the last solve tried. */
  public long moves() {
    return actions;
  }

  /** After a first solve, estimates the cost of one in a long run. It is in operations. */
  public long cost() {
    return graph.cost();
  }

  StateGraph<S, V, A> graph() {
    return graph;
  }

  /**
   * Returns the states of the last solve, each after all that it leads to, so the start is last.
   */
  List<Frame> finished() {
    return finished;
  }

  /** Tries a state's moves until one leads to an unsolved state, which it then opens. */
  private void advance(Frame frame) {
    int[] next = frame.moves.next();
    double[] gains = frame.moves.gains();
    double[] discounts = frame.moves.discounts();
    double best = frame.best;
    int bestMove = bestMoves[frame.state];
    int move = frame.nextMove;
    int start = frame.moves.start();
    for (; move < discounts.length && marks[next[start + move]] == solve; move++) {
      double value = gains[start + move] + discounts[move] * values[next[start + move]];
      if (value > best) {
        best = value;
        bestMove = move;
      }
    }
    bestMoves[frame.state] = bestMove;
    if (move < discounts.length) {
      frame.best = best;
      frame.nextMove = move;
      open(next[start + move]);
    } else {
      values[frame.state] = best;
      marks[frame.state] = solve;
      finished.add(stack.pop());
    }
  }

  private void open(int state) {
    Moves moves = graph.moves(state);
    if (marks.length < graph.stateCount()) {
      marks = Arrays.copyOf(marks, 2 * graph.stateCount());
      values = Arrays.copyOf(values, marks.length);
      bestMoves = Arrays.copyOf(bestMoves, marks.length);
    }
    if (marks[state] == -solve) {
      throw Obligations.cycle(graph.state(state));
    }
    watch.accept(calls());
    states++;
    actions += moves.count();
    // Every new state will be opened in its turn, so it counts as soon as it takes memory.
    if (Math.max(states, graph.stateCount() - statesBefore) > stateLimit
        || actions > ACTIONS_PER_STATE * stateLimit) {
      throw new LimitException(
          String.format(
              Locale.ROOT,
              "A path reaches more than the limit of %,d states (at %d actions each); raise the setting 'stateLimit', or %s.",
              stateLimit,
              ACTIONS_PER_STATE,
              REMEDY));
    }
    marks[state] = -solve;
    stack.push(new Frame(state, moves));
  }
}
