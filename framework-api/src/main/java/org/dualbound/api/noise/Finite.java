package org.dualbound.api.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finitely many values. A draw takes constant time, and every other query logarithmic time. */
final class Finite implements Distribution {
  private static final int MOST_SHOWN = 12;

  private final double[] values;
  private final List<Atom> atoms;

  /** For each value v: P(X &le; v), P(X &ge; v) and E max(X - v, 0). */
  private final double[] atMost;

  private final double[] atLeast;
  private final double[] excess;

  private final double mean;
  private final double variance;

  // One or two values are drawn from these fields, with no table to fetch from memory.
  private final long firstBits;
  private final long flipBits;
  private final long firstShare;
  private final @Nullable AliasTable table;

  /** Sorts the values, merges equal ones, drops those of no weight and rescales the weights. */
  static Finite of(double[] values, double[] weights) {
    double[] sorted = new double[values.length];
    int size = 0;
    for (int i = 0; i < values.length; i++) {
      if (weights[i] > 0) {
        sorted[size++] = values[i] + 0.0; // Turns -0.0 into 0.0.
      }
    }
    Arrays.sort(sorted, 0, size);
    int distinct = 1;
    for (int i = 1; i < size; i++) {
      if (sorted[i] != sorted[distinct - 1]) {
        sorted[distinct++] = sorted[i];
      }
    }
    double[] merged = new double[distinct];
    for (int i = 0; i < values.length; i++) {
      if (weights[i] > 0) {
        merged[Arrays.binarySearch(sorted, 0, distinct, values[i] + 0.0)] += weights[i];
      }
    }
    return new Finite(Arrays.copyOf(sorted, distinct), merged);
  }

  /** Weighs each value by how often it occurs. */
  static Finite counting(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double[] counts = new double[sorted.length];
    int last = -1;
    for (double value : sorted) {
      if (last < 0 || value != sorted[last]) {
        sorted[++last] = value + 0.0;
      }
      counts[last]++;
    }
    return new Finite(Arrays.copyOf(sorted, last + 1), Arrays.copyOf(counts, last + 1));
  }

  private Finite(double[] values, double[] weights) {
    this.values = values;
    int last = values.length - 1;
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    if (last > 0 && Math.abs(total - 1) < 1e-15) {
      total = 1; // Keeps probabilities as they were written.
    }
    double[] probabilities = new double[last + 1];
    List<Atom> list = new ArrayList<>(last + 1);
    atMost = new double[last + 1];
    double below = 0;
    double sum = 0;
    for (int i = 0; i <= last; i++) {
      probabilities[i] = weights[i] / total;
      list.add(new Atom(values[i], probabilities[i]));
      below += weights[i];
      atMost[i] = i == last ? 1 : Math.min(1, below / total);
      sum += probabilities[i] * values[i];
    }
    atoms = List.copyOf(list);
    mean = Math.max(values[0], Math.min(values[last], sum));

    atLeast = new double[last + 1];
    excess = new double[last + 1];
    double squares = 0;
    for (int i = last; i >= 0; i--) {
      squares += probabilities[i] * (values[i] - mean) * (values[i] - mean);
      atLeast[i] = probabilities[i];
      if (i < last) {
        atLeast[i] += atLeast[i + 1];
        excess[i] = excess[i + 1] + atLeast[i + 1] * (values[i + 1] - values[i]);
      }
    }
    variance = squares;

    firstBits = Double.doubleToRawLongBits(values[0]);
    flipBits = firstBits ^ Double.doubleToRawLongBits(values[last]);
    firstShare = AliasTable.share(probabilities[0]);
    table = last > 1 ? new AliasTable(values, probabilities) : null;
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double variance() {
    return variance;
  }

  @Override
  public double cdf(double x) {
    int above = firstAbove(values, x);
    return above == 0 ? 0 : atMost[above - 1];
  }

  @Override
  public double quantile(double probability) {
    return Numbers.checked(probability) == 1
        ? values[values.length - 1]
        : values[firstAbove(atMost, Math.nextDown(probability))];
  }

  @Override
  public double expectedExcess(double threshold) {
    int i = firstAbove(values, threshold);
    return i == values.length ? 0 : excess[i] + atLeast[i] * (values[i] - threshold);
  }

  private static int firstAbove(double[] sorted, double x) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] > x) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  @Override
  public Optional<List<Atom>> support() {
    return Optional.of(atoms);
  }

  @Override
  public double sample(RandomGenerator random) {
    long bits = random.nextLong();
    if (table != null) {
      return table.pick(bits);
    }
    // A mask in place of a branch, which the processor could not predict.
    long isFirst = ((bits >>> 2) - firstShare) >> 63;
    return Double.longBitsToDouble(firstBits ^ (flipBits & ~isFirst));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other == this || (other instanceof Finite finite && atoms.equals(finite.atoms));
  }

  @Override
  public int hashCode() {
    return 31 * (31 * Double.hashCode(mean) + Double.hashCode(variance)) + values.length;
  }

  @Override
  public String toString() {
    if (values.length == 1) {
      return Numbers.text(values[0]);
    }
    if (values.length > MOST_SHOWN) {
      return "discrete(%s values from %s to %s)"
          .formatted(
              values.length, Numbers.text(values[0]), Numbers.text(values[values.length - 1]));
    }
    return "discrete(values=[%s], probabilities=[%s])"
        .formatted(
            atoms.stream().map(a -> Numbers.text(a.value())).collect(Collectors.joining(", ")),
            atoms.stream()
                .map(a -> Numbers.text(a.probability()))
                .collect(Collectors.joining(", ")));
  }
}
