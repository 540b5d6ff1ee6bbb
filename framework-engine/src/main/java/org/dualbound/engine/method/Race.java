package org.dualbound.engine.method;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.budget.RunClock;

/** Finds the best of many policies while evaluating few of them in full. */
public final class Race {
  /** Gives a member's gain. */
  public interface Judge {
    /** Returns it, or any figure below the cutoff once it is proven to lie below that, or NaN. */
    double gain(int member, double cutoff);
  }

  private Race() {}

  /**
   * Takes the members in a shuffled order, in which the lead changes about log n times.
   *
   * @param tie gains that agree to this share are a tie, which the earlier member wins
   * @return the winner's place, or nothing if some gain is unknown or the budget or the time runs
   *     out
   */
  public static Optional<Integer> winner(
      int count, double tie, Budget budget, RunClock clock, Judge judge) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, new Random(0));
    int leader = count;
    double best = Double.NEGATIVE_INFINITY;
    for (int turn = 0; turn < count; turn++) {
      int member = order.get(turn);
      double room = Double.isFinite(best) ? tie * Math.abs(best) : 0;
      double cutoff = member < leader ? best - room : Math.nextUp(best + room);
      double gain = judge.gain(member, cutoff);
      if (Double.isNaN(gain)
          || budget.isSpent()
          || !clock.proceed("Comparing policies", (double) turn / count)) {
        return Optional.empty();
      }
      if (gain >= cutoff) {
        leader = member;
        best = gain;
      }
    }
    return Optional.of(leader);
  }
}
