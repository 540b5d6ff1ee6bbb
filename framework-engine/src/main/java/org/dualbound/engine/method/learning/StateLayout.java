package org.dualbound.engine.method.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dualbound.engine.data.Storable;
import org.dualbound.engine.graph.Reading.Origin;
import org.dualbound.engine.run.paths.RandomStream;

/**
 * What each number means in states of one shape, as the training states show.
 *
 * <p>The numbers that count the steps name a state's <em>stage</em>. Those with few values name its
 * <em>cell</em> within the stage, as far as each cell is left enough training states. So does a
 * value that recurs in a number which otherwise varies freely, such as an empty store. Each cell
 * and each stage gets a fit of its own.
 */
final class StateLayout implements Storable {

  /** A cell with a continuous part needs about this many training paths for each number in it. */
  static final int PATHS_PER_NUMBER = 20;

  private static final double WELL_COVERED = 0.85;
  private static final int MOST_RECURRING = 4;

  private final int[] clock;
  private final int[] discrete;

  /** The other numbers, and the values of each that recur. */
  private final int[] free;

  private final float[][] recurring;

  /** The numbers that a fit may use, and the one of them that is the author's guess, or -1. */
  final int[] inputs;

  final int guess;

  /** Whether any number varies continuously. If not, a cell is a single state. */
  final boolean continuous;

  /** Whether states differ in a way that no number shows. */
  final boolean opaque;

  StateLayout(List<? extends Visit<?>> visits, List<Origin> origins, int paths) {
    List<Integer> varying = new ArrayList<>();
    Set<Long> seen = new HashSet<>();
    List<Integer> steps = new ArrayList<>();
    for (int place = 0; place < origins.size(); place++) {
      if (followsTheStep(visits, place)) {
        steps.add(place);
      } else if (seen.add(
          fingerprint(visits, place) + (origins.get(place) == Origin.FEATURE ? 1 : 0))) {
        varying.add(place);
      }
    }
    clock = steps.stream().mapToInt(Integer::intValue).toArray();
    Map<Integer, ValueCounts> counted = new HashMap<>();
    Function<Integer, ValueCounts> counts =
        place ->
            counted.computeIfAbsent(
                place, own -> new ValueCounts(visits, i -> bits(visits.get(i).numbers()[own])));
    varying.sort(Comparator.comparingInt(place -> counts.apply(place).distinct()));
    boolean featured = origins.contains(Origin.FEATURE);
    List<Integer> smooth =
        varying.stream().filter(place -> counts.apply(place).isContinuous()).toList();
    Predicate<Integer> usable =
        place ->
            origins.get(place) != Origin.LABEL
                && !(featured && origins.get(place) == Origin.STATE && smooth.contains(place));
    long width =
        smooth.stream().filter(usable).filter(place -> origins.get(place) != Origin.GUESS).count();
    continuous = !smooth.isEmpty();
    opaque = !featured && smooth.stream().anyMatch(place -> origins.get(place) == Origin.LABEL);
    discrete =
        chooseDiscrete(
            visits,
            varying.stream().filter(place -> !smooth.contains(place)).toList(),
            Math.min(3, width));
    free =
        smooth.stream()
            .filter(usable)
            .mapToInt(Integer::intValue)
            .filter(place -> width <= 2 && origins.get(place) != Origin.GUESS)
            .toArray();
    recurring =
        Arrays.stream(free)
            .mapToObj(place -> counts.apply(place).recurring(paths, MOST_RECURRING))
            .toArray(float[][]::new);
    inputs = varying.stream().filter(usable).mapToInt(Integer::intValue).sorted().toArray();
    guess = origins.indexOf(Origin.GUESS);
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Parts(
      int[] clock,
      int[] discrete,
      int[] free,
      float[][] recurring,
      int[] inputs,
      int guess,
      boolean continuous,
      boolean opaque) {}

  @SuppressWarnings("UnusedMethod") // It reads what was stored.
  private StateLayout(Parts parts) {
    clock = parts.clock();
    discrete = parts.discrete();
    free = parts.free();
    recurring = parts.recurring();
    inputs = parts.inputs();
    guess = parts.guess();
    continuous = parts.continuous();
    opaque = parts.opaque();
  }

  @Override
  public Record stored() {
    return new Parts(clock, discrete, free, recurring, inputs, guess, continuous, opaque);
  }

  private int[] chooseDiscrete(
      List<? extends Visit<?>> visits, List<Integer> candidates, long width) {
    long[] keys = visits.stream().mapToLong(visit -> stage(0, visit.numbers())).toArray();
    IntStream.Builder chosen = IntStream.builder();
    for (int place : candidates) {
      long[] finer = new long[keys.length];
      Arrays.setAll(finer, i -> RandomStream.mix(keys[i] + bits(visits.get(i).numbers()[place])));
      if (!continuous
          || new ValueCounts(visits, i -> (int) finer[i])
                  .shareSeenOn(PATHS_PER_NUMBER * Math.max(1, width))
              >= WELL_COVERED) {
        chosen.add(place);
        System.arraycopy(finer, 0, keys, 0, keys.length);
      }
    }
    return chosen.build().toArray();
  }

  /** A number that never changes follows the step too. */
  private static boolean followsTheStep(List<? extends Visit<?>> visits, int place) {
    for (int i = 1; i < visits.size(); i++) {
      Visit<?> one = visits.get(i);
      Visit<?> before = visits.get(i - 1);
      if (one.step() == before.step()
          && bits(one.numbers()[place]) != bits(before.numbers()[place])) {
        return false;
      }
    }
    return true;
  }

  private static long fingerprint(List<? extends Visit<?>> visits, int place) {
    long hash = 0;
    for (Visit<?> visit : visits) {
      hash = RandomStream.mix(hash + bits(visit.numbers()[place]));
    }
    return hash;
  }

  /** Single precision lets sums that differ by rounding count as one value. */
  private static int bits(double number) {
    return Float.floatToRawIntBits((float) number);
  }

  long stage(long shape, double[] numbers) {
    long key = shape;
    for (int place : clock) {
      key = key * 0x9e3779b97f4a7c15L + bits(numbers[place]);
    }
    return RandomStream.mix(key);
  }

  long cell(long stage, double[] numbers) {
    long key = stage + 1;
    for (int place : discrete) {
      key = key * 0x9e3779b97f4a7c15L + bits(numbers[place]);
    }
    for (int i = 0; i < free.length; i++) {
      key = key * 0x9e3779b97f4a7c15L + which(i, numbers);
    }
    return RandomStream.mix(key);
  }

  /** Returns whether each free number has a value that recurs, so that the cell holds no others. */
  boolean isOneState(double[] numbers) {
    return free.length > 0 && IntStream.range(0, free.length).allMatch(i -> which(i, numbers) > 0);
  }

  /** Returns which recurring value a free number has, counting from one, or zero. */
  private int which(int i, double[] numbers) {
    int which = recurring[i].length;
    while (which > 0 && recurring[i][which - 1] != (float) numbers[free[i]]) {
      which--;
    }
    return which;
  }
}
