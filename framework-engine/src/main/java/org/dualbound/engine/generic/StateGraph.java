package org.dualbound.engine.generic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.paths.PathCursor;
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

  /** Rough costs of visiting a state, computing a move and a nested sample. A kept move costs 1. */
  private static final int STATE_COST = 50;

  private static final int MOVE_COST = 50;
  private static final int SAMPLE_COST = 10;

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
          single && cursor.sources().outcomes(revealed).isPresent()
              ? keptBySource.computeIfAbsent(revealed, source -> new KeptMoves(cursor, source))
              : null;
      slot = kept == null ? 0 : kept.newSlot();
    }
  }

  private final DecisionProcess<S, V, A> process;
  private final PathCursor cursor;
  private final Charger<S, A> charger;
  private final Map<S, Integer> numbers = new HashMap<>();
  private final List<S> states = new ArrayList<>();
  private final List<@Nullable Choices> choices = new ArrayList<>();
  private final Map<Integer, KeptMoves> keptBySource = new HashMap<>();
  private long size;
  private long keptMoves;

  StateGraph(DecisionProcess<S, V, A> process, PathCursor cursor, Charger<S, A> charger) {
    this.process = process;
    this.cursor = cursor;
    this.charger = charger;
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
    numbers.clear();
    states.clear();
    choices.clear();
    keptBySource.clear();
    size = 0;
    keptMoves = 0;
  }

  int number(S state) {
    Integer number = numbers.get(state);
    if (number == null) {
      number = states.size();
      numbers.put(state, number);
      states.add(state);
      choices.add(null);
      size += OVERHEAD;
    }
    return number;
  }

  S state(int number) {
    return states.get(number);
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
      own = new Choices(states.get(number));
      choices.set(number, own);
      size += own.sources.length;
      // Many states are met only once, so nothing is kept at the first visit.
      return compute(states.get(number), own);
    }
    if (own.kept == null || own.sources.length == 0) {
      return compute(states.get(number), own);
    }
    Moves moves = own.kept.find(own.slot, own.discounts);
    if (moves == null) {
      moves = compute(states.get(number), own);
      keptMoves += keptMoves < MOST_KEPT_MOVES ? own.kept.keep(own.slot, moves) : 0;
    }
    return moves;
  }

  private Moves compute(S state, Choices own) {
    int sign = process.sense().sign();
    int[] next = new int[own.sources.length];
    double[] gains = new double[next.length];
    for (int i = 0; i < next.length; i++) {
      A action = own.actions.get(i);
      int source = own.sources[i];
      Draw draw = cursor.draw(source);
      next[i] = number(process.next(state, action, draw));
      double gain = process.reward(state, action, draw) + charger.bonus(state, action, draw);
      if (source != DecisionProcess.NO_SOURCE) {
        gain -= charger.charge(state, action, source, draw, own.exactMeans[i]);
      }
      gains[i] = sign * Obligations.finite("The reward", gain, state, action);
    }
    return new Moves(next, gains, 0, own.discounts);
  }
}
