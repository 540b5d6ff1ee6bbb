package org.dualbound.engine.method.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** The values that something takes on the training states, and on how many paths each is met. */
final class ValueCounts {
  private static final int FEW_VALUES = 20;

  private record Tally(int value, int paths, int visits) {}

  private final List<Tally> tallies = new ArrayList<>();
  private final int total;

  /** Counts a value of each visit, which is given by the visit's place in the list. */
  ValueCounts(List<? extends Visit<?>> visits, IntUnaryOperator value) {
    total = visits.size();
    long[] pairs = new long[total];
    Arrays.setAll(pairs, i -> ((long) value.applyAsInt(i) << 32) | visits.get(i).path());
    Arrays.sort(pairs);
    for (int first = 0, end = 0; first < total; first = end) {
      int paths = 0;
      for (; end < total && pairs[end] >> 32 == pairs[first] >> 32; end++) {
        paths += end == first || pairs[end] != pairs[end - 1] ? 1 : 0;
      }
      tallies.add(new Tally((int) (pairs[first] >> 32), paths, end - first));
    }
  }

  int distinct() {
    return tallies.size();
  }

  /** Returns whether there are many values, most of which only one path meets. */
  boolean isContinuous() {
    return distinct() > FEW_VALUES
        && 2 * tallies.stream().filter(tally -> tally.paths() == 1).count() > distinct();
  }

  /** Returns the share of the visits whose value is met on at least so many paths. */
  double shareSeenOn(long paths) {
    return (double)
            tallies.stream().filter(tally -> tally.paths() >= paths).mapToInt(Tally::visits).sum()
        / total;
  }

  /** Returns the commonest of the values, taken as floats, that a tenth of all paths meet. */
  float[] recurring(int paths, int most) {
    List<Tally> common =
        tallies.stream()
            .filter(tally -> tally.paths() > Math.max(2, paths / 10))
            .sorted(Comparator.comparingInt(tally -> -tally.visits()))
            .limit(most)
            .toList();
    float[] values = new float[common.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = Float.intBitsToFloat(common.get(i).value());
    }
    return values;
  }
}
