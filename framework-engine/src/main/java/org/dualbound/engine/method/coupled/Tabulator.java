package org.dualbound.engine.method.coupled;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.dualbound.api.InputException;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.Part;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.api.noise.Draw;
import org.jspecify.annotations.Nullable;

/**
 * Asks one part about every period, event, state and action, and checks the answers. A table that
 * equals that of the period before is not kept twice, so a part need not say what it depends on.
 */
final class Tabulator {
  private final Part part;
  private final List<Atom> atoms;
  private final boolean hasEvents;
  private final String name;
  private final int sign;
  private final int lastPeriod;
  private final Draw[] draws;
  private final LongConsumer keeping;
  private final double[][] rewards;
  private final int[][][] next;
  private final Map<List<IntBuffer>, StepTable.Move> known = new HashMap<>();

  /** Starts on a part; {@code keeping} is told each new table's size, and may refuse it. */
  Tabulator(CoupledModel model, int index, LongConsumer keeping) {
    part = model.parts().get(index);
    atoms = part.noise().support().orElseThrow();
    hasEvents = model.event(0).isPresent();
    name = model.partName(index);
    sign = model.sense().sign();
    lastPeriod = model.periods() - 1;
    draws = atoms.stream().map(atom -> Draw.of(atom.value())).toArray(Draw[]::new);
    this.keeping = keeping;
    rewards = new double[part.actions()][part.states()];
    next = new int[part.actions()][draws.length][part.states()];
  }

  /** Returns the part's tables, as one of the kinds of these layouts. */
  PartTables tabulate(int kind, Layout[] layouts) {
    StepTable[][] concerned = new StepTable[layouts.length][];
    StepTable[] unconcerned = new StepTable[hasEvents ? layouts.length : 0];
    Map<Integer, StepTable> latest = new HashMap<>();
    for (int period = 0; period < layouts.length; period++) {
      int[] indexes = layouts[period].eventOfEntry[kind];
      concerned[period] = new StepTable[indexes.length];
      for (int entry = 0; entry < indexes.length; entry++) {
        int event = layouts[period].events[indexes[entry]];
        concerned[period][entry] = table(period, event, part.actions(), latest.get(event));
        latest.put(event, concerned[period][entry]);
      }
      if (hasEvents) {
        StepTable before = period == 0 ? null : unconcerned[period - 1];
        unconcerned[period] = table(period, CoupledModel.NO_EVENT, 1, before);
      }
    }
    return new PartTables(
        part.states(), part.initial(), part.actions(), atoms, concerned, unconcerned, known.size());
  }

  /** Returns the table of the first few actions, which is the given one if nothing differs. */
  private StepTable table(int period, int event, int actions, @Nullable StepTable before) {
    boolean same = true;
    for (int action = 0; action < actions; action++) {
      ask(period, event, action);
      same &=
          before != null
              && Arrays.equals(rewards[action], before.rewards()[action])
              && Arrays.deepEquals(next[action], before.moves()[action].next());
    }
    if (same && before != null) {
      return before;
    }
    keeping.accept((long) actions * part.states());
    StepTable table = new StepTable(new double[actions][], new StepTable.Move[actions]);
    Arrays.setAll(table.rewards(), action -> rewards[action].clone());
    Arrays.setAll(table.moves(), action -> move(next[action]));
    return table;
  }

  private void ask(int period, int event, int action) {
    double[] earned = rewards[action];
    for (int state = 0; state < earned.length; state++) {
      boolean allowed = part.allows(period, event, state, action);
      double reward = allowed ? part.reward(period, event, state, action) : 0;
      if (!allowed && action == 0) {
        throw fault(
            period,
            state,
            action,
            "is not allowed, so the links may be impossible to meet. Allow it, at a high cost if need be");
      }
      if (!Double.isFinite(reward)) {
        throw fault(period, state, action, "has the reward " + reward + ". Return a finite one");
      }
      earned[state] = allowed ? sign * reward : Double.NEGATIVE_INFINITY;
      for (int outcome = 0; outcome < draws.length; outcome++) {
        int after =
            allowed && period < lastPeriod
                ? part.next(period, event, state, action, draws[outcome])
                : state;
        if (after < 0 || after >= earned.length) {
          throw fault(
              period,
              state,
              action,
              "leads to state %s. Keep the states from 0 to %s"
                  .formatted(after, earned.length - 1));
        }
        next[action][outcome][state] = after;
      }
    }
  }

  private InputException fault(int period, int state, int action, String what) {
    return new InputException(
        "In period %s and state %s, action %s of '%s' %s."
            .formatted(period, state, action, name, what));
  }

  private StepTable.Move move(int[][] asked) {
    StepTable.Move move = known.get(key(asked));
    if (move == null) {
      keeping.accept((long) draws.length * part.states());
      move =
          new StepTable.Move(
              known.size(), Arrays.stream(asked).map(int[]::clone).toArray(int[][]::new));
      known.put(key(move.next()), move);
    }
    return move;
  }

  /** Buffers compare by their contents. */
  private static List<IntBuffer> key(int[][] move) {
    return Arrays.stream(move).map(IntBuffer::wrap).toList();
  }
}
