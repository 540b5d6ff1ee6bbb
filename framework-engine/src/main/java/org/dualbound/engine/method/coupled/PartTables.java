package org.dualbound.engine.method.coupled;

import com.google.common.collect.Lists;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What one kind of part does in every stage, at every event that can come. */
final class PartTables {
  /** Fewer entries than this are quicker to go through one by one than to sort. It is a guess. */
  private static final int LEAST_BUNDLE = 4;

  final int states;
  final int initial;
  final int actions;

  /** The values of the noise in rising order. A step part has none: its noise is a uniform. */
  final double[] outcomes;

  /** By stage and entry. */
  final StepTable[][] concerned;

  /**
   * By stage: its entries in <em>bundles</em>. Those of a bundle differ only in a flat reward, as
   * the requests for a night do, so they are worked out together as {@link Offers}.
   */
  final int[][][] bundles;

  /** By stage: the table for an event that does not concern it. Empty if there are no events. */
  final StepTable[] unconcerned;

  /** The first table of an event that concerns it, if any does. */
  final @Nullable StepTable first;

  /** The number of different moves. */
  final int moves;

  /** Whether an event that does not concern it can still move it, or give it a reward. */
  final boolean isRestless;

  PartTables(
      int states,
      int initial,
      int actions,
      double[] outcomes,
      StepTable[][] concerned,
      StepTable[] unconcerned,
      int moves) {
    this.states = states;
    this.initial = initial;
    this.actions = actions;
    this.outcomes = outcomes;
    this.concerned = concerned;
    this.unconcerned = unconcerned;
    this.moves = moves;
    first = Arrays.stream(concerned).flatMap(Arrays::stream).findFirst().orElse(null);
    isRestless = Arrays.stream(unconcerned).anyMatch(table -> !table.rests);
    Map<Object, Integer> shapes = new HashMap<>();
    Map<StepTable, Integer> known = new HashMap<>();
    Function<StepTable, Integer> number =
        table -> shapes.computeIfAbsent(table.shape(), unused -> shapes.size());
    bundles = new int[concerned.length][][];
    for (int stage = 0; stage < bundles.length; stage++) {
      StepTable[] entries = concerned[stage];
      bundles[stage] =
          stage > 0 && Arrays.equals(entries, concerned[stage - 1])
              ? bundles[stage - 1]
              : bundle(entries, table -> known.computeIfAbsent(table, number));
    }
  }

  private static int[][] bundle(StepTable[] entries, Function<StepTable, Integer> shape) {
    Map<Integer, List<Integer>> alike = new LinkedHashMap<>();
    for (int entry = 0; entry < entries.length; entry++) {
      alike.computeIfAbsent(shape.apply(entries[entry]), unused -> new ArrayList<>()).add(entry);
    }
    return alike.values().stream()
        .flatMap(
            all ->
                Lists.partition(
                    all,
                    all.size() < LEAST_BUNDLE || Double.isNaN(entries[all.get(0)].flatReward)
                        ? 1
                        : all.size())
                    .stream())
        .map(Ints::toArray)
        .toArray(int[][]::new);
  }

  boolean hasNoise() {
    return outcomes.length != 1;
  }
}
