package org.dualbound.engine.generic;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.paths.PathCursor;

/**
 * Solves any inner problem (5) exactly, by a depth-first recursion over the states that the path
 * can reach, on a stack of its own. It takes time in proportion to their actions.
 *
 * <p>What no draw changes (a state's actions, sources, discounts and exact means of Q) is kept from
 * path to path, up to a fixed amount.
 */
public final class InnerSearch<S, V, A> {
  private static final int ACTIONS_PER_STATE = 20;
  private static final int MOST_KEPT = 1_000_000;

  /** What a state costs to keep, in units of one of its actions. */
  private static final int STATE_SIZE = 8;

  private final class Node {
    final S state;
    final List<A> actions;
    final int[] sources;
    final double[] discounts;
    final double[] exactMeans;
    long openedIn;
    long solvedIn;
    int nextAction;
    int bestAction;

    /** The best value from here, as a gain. */
    double value;

    Node(S state) {
      this.state = state;
      List<A> offered = process.actions(process.view(state));
      actions = offered.stream().filter(action -> charger.allows(state, action)).toList();
      if (actions.isEmpty() && !offered.isEmpty()) {
        throw charger
            .plugin()
            .blame("pricing a step", new IllegalStateException("It allows no action in " + state));
      }
      sources = new int[actions.size()];
      discounts = new double[actions.size()];
      exactMeans = new double[actions.size()];
      for (int i = 0; i < sources.length; i++) {
        A action = actions.get(i);
        sources[i] = cursor.sources().checked(process.source(state, action));
        discounts[i] = Obligations.discount(process.discount(state, action), state, action);
        if (sources[i] != DecisionProcess.NO_SOURCE) {
          exactMeans[i] = charger.exactMean(state, action, sources[i]);
        }
      }
    }
  }

  private final DecisionProcess<S, V, A> process;
  private final PathCursor cursor;
  private final Charger<S, A> charger;
  private final long stateLimit;
  private final int sign;
  private final Map<S, Node> nodes = new HashMap<>();
  private final Deque<Node> stack = new ArrayDeque<>();
  private long kept;
  private long solve;
  private long states;
  private long actions;

  public InnerSearch(
      DecisionProcess<S, V, A> process, PathCursor cursor, Charger<S, A> charger, long stateLimit) {
    this.process = process;
    this.cursor = cursor;
    this.charger = charger;
    this.stateLimit = stateLimit;
    sign = process.sense().sign();
  }

  /** Returns the best penalized value on the cursor's path. */
  public double solve() {
    if (kept > Math.max(MOST_KEPT, 2 * (actions + STATE_SIZE * states))) {
      nodes.clear();
      kept = 0;
    }
    solve++;
    states = 0;
    actions = 0;
    stack.clear();
    Node start = node(process.start());
    open(start);
    while (!stack.isEmpty()) {
      advance(stack.element());
    }
    return sign * start.value + 0.0;
  }

  /** Returns the clairvoyant's action in a state that the last solve reached. */
  public A bestAction(S state) {
    Node node = Objects.requireNonNull(nodes.get(state));
    return node.actions.get(node.bestAction);
  }

  /** Returns the number of actions that the last solve tried. */
  public long work() {
    return actions;
  }

  /** Tries a node's actions until one leads to an unsolved state, which it then opens. */
  private void advance(Node node) {
    S state = node.state;
    for (int i = node.nextAction; i < node.sources.length; i++) {
      A action = node.actions.get(i);
      int source = node.sources[i];
      Draw draw = cursor.draw(source);
      Node next = node(process.next(state, action, draw));
      if (next.solvedIn != solve) {
        node.nextAction = i;
        open(next);
        return;
      }
      double gain = process.reward(state, action, draw) + charger.bonus(state, action, draw);
      if (source != DecisionProcess.NO_SOURCE) {
        gain -= charger.charge(state, action, source, draw, node.exactMeans[i]);
      }
      double value =
          sign * Obligations.finite("The reward", gain, state, action)
              + node.discounts[i] * next.value;
      if (value > node.value) {
        node.value = value;
        node.bestAction = i;
      }
    }
    node.solvedIn = solve;
    stack.pop();
  }

  private Node node(S state) {
    Node node = nodes.get(state);
    if (node == null) {
      node = new Node(state);
      nodes.put(state, node);
      kept += STATE_SIZE + node.sources.length;
    }
    return node;
  }

  private void open(Node node) {
    if (node.openedIn == solve) {
      throw Obligations.cycle(node.state);
    }
    states++;
    actions += node.sources.length;
    if (states > stateLimit || actions > ACTIONS_PER_STATE * stateLimit) {
      throw Obligations.tooLarge(
          "The inner problem of the " + charger.plugin(),
          stateLimit,
          "states a path (at " + ACTIONS_PER_STATE + " actions each)",
          "use a penalty that has its own solver");
    }
    node.openedIn = solve;
    node.nextAction = 0;
    node.value = node.sources.length == 0 ? 0 : Double.NEGATIVE_INFINITY;
    stack.push(node);
  }
}
