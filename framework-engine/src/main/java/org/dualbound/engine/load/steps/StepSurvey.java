package org.dualbound.engine.load.steps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.dualbound.api.Horizon;
import org.dualbound.api.Step;
import org.dualbound.api.StepModel;
import org.dualbound.api.noise.Distribution;
import org.dualbound.engine.run.paths.Outcomes;
import org.dualbound.engine.run.paths.RandomStream;

/**
 * Watches a step model on a few random walks, to see whether it asks for the period and what it
 * draws.
 */
final class StepSurvey<X, A> implements Step {
  private static final int WALKS = 8;
  private static final int ACTIONS = 4;

  /** A walk ends here, unless the periods differ and so must all be seen. */
  private static final int ENOUGH_STEPS = 300;

  /** Further draws of a step come from a generator that these seed. */
  private static final int MOST_SLOTS = 32;

  private final Horizon horizon;
  private final RandomGenerator random = RandomStream.of(0, "survey").generator();
  private final List<List<Object>> requests = new ArrayList<>();
  private final BitSet changing = new BitSet();
  private final BitSet finite = new BitSet();
  private int period;
  private int drawn;
  private int slots;
  private double outcomes;
  private double mostOutcomes = 1;
  private boolean dated;

  StepSurvey(StepModel<X, A> model) {
    horizon = model.horizon();
    for (int walk = 0; walk < WALKS; walk++) {
      X state = model.initial();
      for (period = 0;
          period < horizon.periods().orElse(ENOUGH_STEPS)
              && (period < ENOUGH_STEPS || (dated && walk < 2));
          period++) {
        List<A> actions = model.actions(this, state);
        X from = state;
        for (int turn = 0; turn < Math.min(ACTIONS, actions.size()); turn++) {
          drawn = 0;
          outcomes = 1;
          X next = model.step(this, from, actions.get(random.nextInt(actions.size())));
          mostOutcomes = Math.max(mostOutcomes, outcomes);
          state = turn == 0 ? Objects.requireNonNull(next, "step() returned null") : state;
        }
        if (actions.isEmpty()) {
          break;
        }
      }
    }
  }

  boolean isDated() {
    return dated;
  }

  /** Returns the most outcomes that a step had, which may be infinite. */
  double mostOutcomes() {
    return mostOutcomes;
  }

  /**
   * Returns the slots of each period that was seen, or of all periods at once if they are alike.
   */
  List<Slot[]> slots(boolean byPeriod, boolean anyLaw) {
    Object[] first = new Object[slots];
    BitSet differing = (BitSet) changing.clone();
    for (List<Object> own : requests) {
      for (int k = 0; k < own.size(); k++) {
        first[k] = first[k] == null ? own.get(k) : first[k];
        differing.set(k, differing.get(k) || (!byPeriod && !first[k].equals(own.get(k))));
      }
    }
    Map<Object, Slot> made = new HashMap<>();
    List<Slot[]> all = new ArrayList<>();
    for (List<Object> own : byPeriod && !requests.isEmpty() ? requests : List.of(List.of())) {
      Slot[] row = new Slot[Math.max(1, slots)];
      Arrays.setAll(
          row,
          k ->
              anyLaw || differing.get(k)
                  ? Slot.ANY
                  : made.computeIfAbsent(
                      k < own.size() ? own.get(k) : k < slots ? first[k] : Double.valueOf(0),
                      Slot::of));
      all.add(row);
    }
    return all;
  }

  /** Returns whether one of these slots stands for finite laws that change. */
  boolean hasChangingChances(Slot[] row) {
    return finite.stream().anyMatch(k -> row[k].request() == null);
  }

  @Override
  public int period() {
    dated = true;
    return period;
  }

  @Override
  public boolean isLast() {
    return !horizon.isEndless() && period() + 1 == horizon.periods().getAsInt();
  }

  @Override
  public double draw(Distribution law) {
    note(law, Outcomes.count(List.of(law)));
    return law.sample(random);
  }

  @Override
  public boolean happens(double chance) {
    note(Player.checked(chance), 2);
    return random.nextDouble() < chance;
  }

  @Override
  public int choose(double... chances) {
    note(new Slot.Chances(chances.clone()), chances.length);
    return Player.pick(chances, random.nextDouble());
  }

  private void note(Object request, double count) {
    outcomes *= count;
    int place = drawn++;
    if (place < MOST_SLOTS) {
      while (requests.size() <= period) {
        requests.add(new ArrayList<>());
      }
      List<Object> own = requests.get(period);
      if (place == own.size()) {
        own.add(request);
      }
      changing.set(place, changing.get(place) || !own.get(place).equals(request));
      finite.set(place, finite.get(place) || Double.isFinite(count));
      slots = Math.max(slots, place + 1);
    }
  }

  @Override
  public void earn(double amount) {}
}
