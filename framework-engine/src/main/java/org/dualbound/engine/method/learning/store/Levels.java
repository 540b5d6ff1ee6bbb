package org.dualbound.engine.method.learning.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dualbound.api.Clock;
import org.dualbound.api.LimitException;
import org.dualbound.api.StoreModel;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.budget.RunClock;
import org.dualbound.engine.graph.StateIndex;
import org.dualbound.engine.load.steps.Stepper;
import org.jspecify.annotations.Nullable;

/**
 * The levels that one period can hold and their moves, on arrays. Periods that are alike share one.
 */
final class Levels<L, A> {
  private static final int MOST_LEVELS = 20_000;

  /** Over all the periods that differ. A move takes 8 bytes. */
  private static final long MOST_MOVES = 40_000_000;

  final List<L> levels;

  /** The distinct actions, whose earnings serve all levels. */
  final List<A> actions;

  private final StateIndex<L> places = new StateIndex<>();
  private final int[] firstMove;
  private final int[] actionOf;
  private final int[] nextOf;
  private final List<L> later;

  /**
   * Lists the moves from some levels.
   *
   * @param met every level so far, whose order keeps equal sets of levels equal as lists
   */
  private Levels(
      StoreModel<?, L, A> model, @Nullable Clock clock, List<L> levels, StateIndex<L> met) {
    this.levels = levels;
    levels.forEach(places::add);
    StateIndex<A> distinct = new StateIndex<>();
    IntStream.Builder allActions = IntStream.builder();
    IntStream.Builder allNext = IntStream.builder();
    BitSet reached = new BitSet();
    firstMove = new int[levels.size() + 1];
    for (int place = 0; clock != null && place < levels.size(); place++) {
      List<A> moves = model.moves(clock, levels.get(place));
      firstMove[place + 1] = firstMove[place] + moves.size();
      for (A action : moves) {
        int next =
            met.add(
                Objects.requireNonNull(
                    model.nextLevel(clock, levels.get(place), action),
                    "nextLevel() returned null"));
        allActions.add(distinct.add(action));
        allNext.add(next);
        reached.set(next);
      }
      if (reached.length() > MOST_LEVELS && reached.cardinality() > MOST_LEVELS) {
        throw tooMany();
      }
    }
    actions = IntStream.range(0, distinct.size()).mapToObj(distinct::state).toList();
    actionOf = allActions.build().toArray();
    int[] numbers = reached.stream().toArray();
    nextOf = allNext.build().map(next -> Arrays.binarySearch(numbers, next)).toArray();
    later = Arrays.stream(numbers).mapToObj(met::state).toList();
  }

  /** Returns each period's levels, and then those at the end, which have no moves. */
  static <L, A> List<Levels<L, A>> of(
      StoreModel<?, L, A> model, Stepper<?, ?> stepper, RunClock clock) {
    int periods = model.horizon().periods().orElseThrow();
    StateIndex<L> met = new StateIndex<>();
    met.add(model.initialLevel());
    List<Levels<L, A>> all = new ArrayList<>();
    List<L> levels = List.of(model.initialLevel());
    long moves = 0;
    Watched watched = null;
    for (int period = 0; period < periods; period++) {
      clock.report("Listing the store's moves", (double) period / periods);
      clock.requireNotStopped();
      Levels<L, A> before = period == 0 ? null : all.get(period - 1);
      Levels<L, A> own = before;
      if (own == null || watched == null || watched.asked || !own.levels.equals(levels)) {
        watched = new Watched(stepper.draws(period, Draw.EMPTY));
        own = new Levels<>(model, watched, levels, met);
        own = before != null && own.isLike(before) ? before : own;
      }
      moves += own.equals(before) ? 0 : own.moves();
      if (moves > MOST_MOVES) {
        throw tooMany();
      }
      all.add(own);
      levels = own.later;
    }
    all.add(new Levels<>(model, null, levels, met));
    return all;
  }

  /** Notes whether the moves depend on the period. */
  private static final class Watched implements Clock {
    final Clock clock;
    boolean asked;

    Watched(Clock clock) {
      this.clock = clock;
    }

    @Override
    public int period() {
      asked = true;
      return clock.period();
    }

    @Override
    public boolean isLast() {
      asked = true;
      return clock.isLast();
    }
  }

  static LimitException tooMany() {
    return new LimitException(
        "The store has too many levels or moves; keep its levels on a coarser grid, as whole numbers of steps.");
  }

  private boolean isLike(Levels<L, A> other) {
    return levels.equals(other.levels)
        && later.equals(other.later)
        && actions.equals(other.actions)
        && Arrays.equals(firstMove, other.firstMove)
        && Arrays.equals(actionOf, other.actionOf)
        && Arrays.equals(nextOf, other.nextOf);
  }

  int size() {
    return levels.size();
  }

  int moves() {
    return nextOf.length;
  }

  /** Returns a level's place, or {@link StateIndex#UNKNOWN}. */
  int place(L level) {
    return places.find(level);
  }

  /**
   * Writes each level's best value: what it earns, plus the best of its actions' earnings and what
   * follows. A level with no move is worth nothing.
   */
  void best(double[] ofActions, double[] ofLevels, double[] following, double[] into) {
    int[] actionOf = this.actionOf;
    int[] nextOf = this.nextOf;
    for (int place = 0, move = 0; place < firstMove.length - 1; place++) {
      int end = firstMove[place + 1];
      double best = move == end ? -ofLevels[place] : Double.NEGATIVE_INFINITY;
      for (; move < end; move++) {
        double value = ofActions[actionOf[move]] + following[nextOf[move]];
        best = value > best ? value : best;
      }
      into[place] = best + ofLevels[place];
    }
  }
}
