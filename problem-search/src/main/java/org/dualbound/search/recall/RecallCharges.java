package org.dualbound.search.recall;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.dualbound.search.AlternativeType;
import org.dualbound.search.SearchModel;
import org.dualbound.search.policy.Trajectory;

/** Replays a run with its kept rewards in order, and sums the charges. One thread uses it. */
final class RecallCharges implements ToDoubleFunction<Trajectory> {
  private final SearchModel model;
  private final RecallValues values;
  private final ExcessMemo[] excesses;

  /** From {@code bottom} up to {@code top}, the kept rewards in rising order. */
  private final double[] kept;

  private int bottom;
  private int top;
  private final IntToDoubleFunction byRank = this::keptAt;

  RecallCharges(SearchModel model, RecallValues values) {
    this.model = model;
    this.values = values;
    excesses = model.types().stream().map(ExcessMemo::new).toArray(ExcessMemo[]::new);
    kept = new double[model.alternatives()];
  }

  private double keptAt(int rank) {
    return rank < top - bottom ? kept[top - 1 - rank] : 0;
  }

  @Override
  public double applyAsDouble(Trajectory run) {
    bottom = 0;
    top = 0;
    double total = 0;
    for (int period = 0; period < run.periods(); period++) {
      Slopes slopes = values.after(period + 1);
      int capacity = run.capacity(period);
      int type = run.type(period);
      double reward = run.reward(period);
      total +=
          model.presentValue(period + 1)
              * (slopes.gain(capacity, byRank, reward)
                  - slopes.expectedGain(capacity, byRank, type, excesses[type]));
      if (period + 1 < run.periods()) {
        keep(reward, capacity);
        top -= capacity - run.capacity(period + 1);
      }
    }
    return total;
  }

  private void keep(double reward, int capacity) {
    if (top - bottom == capacity) {
      if (reward <= kept[bottom]) {
        return;
      }
      bottom++;
    }
    int place = top;
    if (reward < keptAt(0)) {
      int found = Arrays.binarySearch(kept, bottom, top, reward);
      place = found < 0 ? -found - 1 : found;
      System.arraycopy(kept, place, kept, place + 1, top - place);
    }
    kept[place] = reward;
    top++;
  }

  /** A reward stays kept for many periods, and its mean excess may be slow to compute. */
  private static final class ExcessMemo implements DoubleUnaryOperator {
    private static final int BITS = 9;

    private final AlternativeType type;
    private final double[] rewards = new double[1 << BITS];
    private final double[] excesses = new double[1 << BITS];

    ExcessMemo(AlternativeType type) {
      this.type = type;
      Arrays.fill(rewards, Double.NaN);
    }

    @Override
    public double applyAsDouble(double reward) {
      int slot = (Double.hashCode(reward) * 0x9E3779B9) >>> (Integer.SIZE - BITS);
      if (rewards[slot] != reward) {
        rewards[slot] = reward;
        excesses[slot] = type.expectedExcess(reward);
      }
      return excesses[slot];
    }
  }
}
