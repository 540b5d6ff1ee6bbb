package org.dualbound.engine.method.coupled;

import java.nio.Buffer;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.dualbound.api.InputException;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.Part;
import org.dualbound.api.coupled.StepPart;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.api.noise.Draw;

/**
 * Asks one part about every stage, event, state and action, and checks the answers. A table that
 * equals the event's last one is not kept twice, so a part need not say what it depends on.
 */
final class Tabulator {
  private final Part part;
  private final List<Atom> atoms;
  private final boolean hasEvents;
  private final String name;
  private final int sign;
  private final int periods;
  private final LongConsumer keeping;
  private final Map<List<Buffer>, Move> known = new HashMap<>();
  private final Map<List<Integer>, StepTable> latest = new HashMap<>();

  // By outcome and state: where the action in hand leads, and with what chance.
  private final List<int[]> next = new ArrayList<>();
  private final List<double[]> chances = new ArrayList<>();

  /** The most outcomes that a step part has had. */
  private int widest;

  /** Starts on a part; {@code keeping} is told each new table's size, and may refuse it. */
  Tabulator(CoupledModel model, int index, LongConsumer keeping) {
    part = model.parts().get(index);
    atoms = part instanceof StepPart ? List.of() : part.noise().support().orElseThrow();
    hasEvents = model.event(0).isPresent();
    name = model.partName(index);
    sign = model.sense().sign();
    periods = model.periods();
    this.keeping = keeping;
    for (Atom atom : atoms) {
      keeping.accept(part.states());
      next.add(new int[part.states()]);
      chances.add(new double[] {atom.probability()});
    }
  }

  /** Returns the part's tables, as one of the kinds of these layouts. */
  PartTables tabulate(int kind, Stages stages, Layout[] layouts) {
    StepTable[][] concerned = new StepTable[layouts.length][];
    StepTable[] unconcerned = new StepTable[hasEvents ? layouts.length : 0];
    for (int stage = 0; stage < layouts.length; stage++) {
      int period = stages.first(stage);
      int[] events = layouts[stage].events;
      concerned[stage] =
          Arrays.stream(layouts[stage].eventOfEntry[kind])
              .mapToObj(index -> table(period, events[index], part.actions()))
              .toArray(StepTable[]::new);
      if (hasEvents) {
        unconcerned[stage] = table(period, CoupledModel.NO_EVENT, 1);
      }
    }
    double[] outcomes = atoms.stream().mapToDouble(Atom::value).toArray();
    return new PartTables(
        part.states(),
        part.initial(),
        part.actions(),
        outcomes,
        concerned,
        unconcerned,
        known.size());
  }

  /** Returns the table of the first few actions. */
  private StepTable table(int period, int event, int actions) {
    List<Integer> key = List.of(event, actions);
    StepTable before = latest.get(key);
    if (before != null && part.isSteady()) {
      return before;
    }
    double[][] rewards = new double[actions][];
    Move[] moves = new Move[actions];
    for (int action = 0; action < actions; action++) {
      rewards[action] = ask(period, event, action);
      moves[action] = move();
    }
    if (before != null
        && Arrays.deepEquals(rewards, before.rewards())
        && Arrays.equals(moves, before.moves())) {
      return before;
    }
    if (part.isSteady()) {
      requireSteady(period, event, rewards, moves);
    }
    keeping.accept((long) actions * part.states());
    StepTable table = new StepTable(rewards, moves);
    latest.put(key, table);
    return table;
  }

  /** Looks at the periods where a part that is not steady is likeliest to differ: the last two. */
  private void requireSteady(int period, int event, double[][] rewards, Move[] moves) {
    for (int other = Math.max(period + 1, periods - 2); other < periods; other++) {
      for (int action = 0; action < moves.length; action++) {
        if (!Arrays.equals(rewards[action], ask(other, event, action))
            || (other < periods - 1 && !moves[action].equals(move()))) {
          throw new InputException(
              "'%s' says that it is steady, but its action %s differs between the periods %s and %s. Return false from isSteady()."
                  .formatted(name, action, period, other));
        }
      }
    }
  }

  /** Returns an action's rewards, and leaves its moves in hand. */
  private double[] ask(int period, int event, int action) {
    double[] earned = new double[part.states()];
    if (atoms.isEmpty()) {
      next.clear();
      chances.clear();
    }
    Draw[] draws = atoms.stream().map(atom -> Draw.of(atom.value())).toArray(Draw[]::new);
    for (int state = 0; state < earned.length; state++) {
      boolean allowed = part.allows(period, event, state, action);
      boolean moves = allowed && period < periods - 1;
      if (!allowed && action == 0) {
        throw fault(
            period,
            state,
            action,
            "is not allowed, so the links may be impossible to meet. Allow it, at a high cost if need be");
      }
      if (part instanceof StepPart stepped) {
        StepPart.Outcomes outcomes =
            allowed
                ? stepped.outcomes(new StepPart.Turn(period, event, state, action), periods)
                : null;
        earned[state] = outcomes == null ? 0 : outcomes.gain();
        keep(state, outcomes != null && moves ? outcomes.chances() : Map.of(state, 1.0));
      } else {
        earned[state] = allowed ? sign * part.reward(period, event, state, action) : 0;
        for (int outcome = 0; outcome < draws.length; outcome++) {
          next.get(outcome)[state] =
              moves ? part.next(period, event, state, action, draws[outcome]) : state;
        }
      }
      if (!Double.isFinite(earned[state])) {
        throw fault(
            period,
            state,
            action,
            "has the reward " + sign * earned[state] + ". Return a finite one");
      }
      earned[state] = allowed ? earned[state] : Double.NEGATIVE_INFINITY;
      for (int[] to : next) {
        if (to[state] < 0 || to[state] >= earned.length) {
          throw fault(
              period,
              state,
              action,
              "leads to state %s. Keep the states from 0 to %s"
                  .formatted(to[state], earned.length - 1));
        }
      }
    }
    return earned;
  }

  /** A state with fewer outcomes than others repeats its last, with no chance. */
  private void keep(int state, Map<Integer, Double> outcomes) {
    int outcome = 0;
    for (Map.Entry<Integer, Double> each : outcomes.entrySet()) {
      if (outcome == next.size()) {
        keeping.accept(next.size() < widest ? 0 : 3L * part.states());
        next.add(outcome == 0 ? new int[part.states()] : next.get(outcome - 1).clone());
        chances.add(new double[part.states()]);
        widest = Math.max(widest, next.size());
      }
      next.get(outcome)[state] = each.getKey();
      chances.get(outcome++)[state] = each.getValue();
    }
    for (; outcome < next.size(); outcome++) {
      next.get(outcome)[state] = next.get(outcome - 1)[state];
    }
  }

  private InputException fault(int period, int state, int action, String what) {
    return new InputException(
        "In period %s and state %s, action %s of '%s' %s."
            .formatted(period, state, action, name, what));
  }

  /** Returns the move in hand, which is a known one if they are equal. */
  private Move move() {
    Move move = known.get(key(next));
    if (move == null) {
      keeping.accept((atoms.isEmpty() ? 3L : 1L) * next.size() * part.states());
      List<int[]> copy = next.stream().map(int[]::clone).toList();
      move = new Move(known.size(), copy.toArray(int[][]::new), chances.toArray(double[][]::new));
      known.put(key(copy), move);
    }
    return move;
  }

  /** Buffers compare by their contents. */
  private List<Buffer> key(List<int[]> to) {
    return Stream.<Buffer>concat(
            to.stream().map(IntBuffer::wrap), chances.stream().map(DoubleBuffer::wrap))
        .toList();
  }
}
