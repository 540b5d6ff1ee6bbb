package org.dualbound.engine.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.run.paths.PathCursor;
import org.jspecify.annotations.Nullable;

/**
 * Numbers the states that an inner search meets, and gives their moves on the cursor's path.
 *
 * <p>What no draw changes (a state's actions, sources, discounts and exact means of Q) is kept from
 * path to path. If a state's actions reveal one finite source, its moves are kept too, for each
 * draw. Later paths then run on arrays alone. What is kept changes the speed and never a digit.
 */
final class StateGraph<S, V, A> {
  /** A kept move takes 12 bytes, and each thread keeps its own for each penalty. */
  private static final long MOST_KEPT_MOVES =
      Math.min(
          20_000_000,
          Runtime.getRuntime().maxMemory() / (200L * Runtime.getRuntime().availableProcessors()));

  /** What it costs to keep a state, in units of one action. */
  static final int OVERHEAD = 8;

  /**
   * The operations of visiting a state, computing a move and a nested sample. A kept move is one.
   */
  private static final int STATE_COST = 50;

  private static final int MOVE_COST = Budget.CALL;
  private static final int SAMPLE_COST = 10;

  /** Numbering a new state and listing its actions take about as long as this many calls. */
  private static final int CALLS_PER_STATE = 6;

  /** Q takes a step, and values the state that follows. */
  private static final int CALLS_PER_EVALUATION = 3;

  private final class Choices {
    final List<A> actions;
    final int[] sources;
    final double[] discounts;
    final double[] exactMeans;

    /** Where its moves are kept, or null if they depend on more than one finite draw. */
    final @Nullable KeptMoves kept;

    final int slot;

    Choices(S state) {
      List<A> offered = process.actions(process.view(state));
      actions = allowed(state, offered);
      if (actions.isEmpty() && !offered.isEmpty()) {
        throw charger
            .plugin()
            .blame("pricing a step", new IllegalStateException("It allows no action in " + state));
      }
      sources = new int[actions.size()];
      discounts = new double[actions.size()];
      exactMeans = new double[actions.size()];
      int revealed = DecisionProcess.NO_SOURCE;
      boolean single = true;
      for (int i = 0; i < sources.length; i++) {
        A action = actions.get(i);
        sources[i] = cursor.sources().checked(process.source(state, action));
        discounts[i] = Obligations.discount(process.discount(state, action), state, action);
        if (sources[i] != DecisionProcess.NO_SOURCE) {
          exactMeans[i] = charger.exactMean(state, action, sources[i]);
          single &= !Double.isNaN(exactMeans[i]);
          single &= revealed == DecisionProcess.NO_SOURCE || revealed == sources[i];
          revealed = sources[i];
        }
      }
      kept =
          single && !endless && cursor.sources().outcomes(revealed).isPresent()
              ? keptBySource.computeIfAbsent(revealed, source -> new KeptMoves(cursor, source))
              : null;
      slot = kept == null ? 0 : kept.newSlot();
    }
  }

  private final DecisionProcess<S, V, A> process;
  private final PathCursor cursor;
  private final Charger<S, A> charger;
  private final StateIndex<S> states = new StateIndex<>();
  private final List<@Nullable Choices> choices = new ArrayList<>();
  private final Map<Integer, KeptMoves> keptBySource = new HashMap<>();
  private final boolean endless;
  private long size;
  private long keptMoves;
  private long calls;

  /** The most that rounding changes a path's sum, as a share of its terms' sizes. */
  private final double precision;

  StateGraph(DecisionProcess<S, V, A> process, PathCursor cursor, Charger<S, A> charger) {
    this.process = process;
    this.cursor = cursor;
    this.charger = charger;
    endless = cursor.sources().isEndless();
    precision = (2 * cursor.sources().length() + 4) * Math.ulp(0.5);
  }

  private List<A> allowed(S state, List<A> offered) {
    for (int i = 0; i < offered.size(); i++) {
      if (!charger.allows(state, offered.get(i))) {
        return offered.stream().filter(action -> charger.allows(state, action)).toList();
      }
    }
    return offered;
  }

  /** Returns how many states have a number. */
  int stateCount() {
    return states.size();
  }

  /** Returns what is kept, moves aside, in units of one action. */
  long size() {
    return size;
  }

  /** Returns about what it costs to visit every state once, when all that can be kept is kept. */
  long cost() {
    long cost = charger.evaluations() * SAMPLE_COST;
    for (Choices own : choices) {
      if (own != null) {
        cost += STATE_COST + (own.kept == null ? MOVE_COST : 1L) * own.sources.length;
      }
    }
    return cost;
  }

  void clear() {

    states.clear();
    choices.clear();
    keptBySource.clear();
    size = 0;
    keptMoves = 0;
  }

  int number(S state) {
    int number = states.add(state);
    if (number == choices.size()) {
      choices.add(null);
      size += OVERHEAD;
      calls += CALLS_PER_STATE;
    }
    return number;
  }

  S state(int number) {
    return states.state(number);
  }

  /** Returns the actions behind a state's {@link #moves}. */
  List<A> actions(int number) {
    return Objects.requireNonNull(choices.get(number)).actions;
  }

  /** Returns the source that each of them reveals. */
  int[] sources(int number) {
    return Objects.requireNonNull(choices.get(number)).sources;
  }

  /** Returns a state's moves on the cursor's path. */
  Moves moves(int number) {
    Choices own = choices.get(number);
    if (own == null) {
      own = new Choices(states.state(number));
      choices.set(number, own);
      size += own.sources.length;
      // Many states are met only once, so nothing is kept at the first visit.
      return compute(states.state(number), own);
    }
    if (own.kept == null || own.sources.length == 0) {
      return compute(states.state(number), own);
    }
    Moves moves = own.kept.find(own.slot, own.discounts);
    if (moves == null) {
      moves = compute(states.state(number), own);
      keptMoves += keptMoves < MOST_KEPT_MOVES ? own.kept.keep(own.slot, moves) : 0;
    }
    return moves;
  }

  private Moves compute(S state, Choices own) {
    int sign = process.sense().sign();
    int[] next =
        new int
            [endless && own.sources.length > 0 && own.sources[0] >= cursor.length()
                ? 0
                : own.sources.length];
    double[] gains = new double[next.length];
    for (int i = 0; i < next.length; i++) {
      A action = own.actions.get(i);
      int source = own.sources[i];
      Draw draw = cursor.draw(source);
      next[i] = number(process.next(state, action, draw));
      double reward =
          Obligations.finite("The reward", process.reward(state, action, draw), state, action);
      gains[i] = outward(sign * (reward + charger.bonus(state, action, draw)));
      if (source != DecisionProcess.NO_SOURCE) {
        gains[i] +=
            outward(-sign * charger.charge(state, action, source, draw, own.exactMeans[i]))
                + charger.rounding();
      }
    }
    calls += next.length;
    double[] factors = endless ? new double[next.length] : own.discounts;
    if (endless) {
      Arrays.setAll(factors, i -> cursor.factor(own.sources[i], own.discounts[i]));
    }
    return new Moves(next, gains, 0, factors);
  }

  /**
   * Raises a term by the rounding that it can bring to a path's sum, so that the sum is a bound.
   */
  double outward(double gain) {
    return gain + precision * Math.abs(gain);
  }

  /** Returns how often the model and Q have been called. */
  long calls() {
    return calls + CALLS_PER_EVALUATION * charger.allEvaluations();
  }
}
