package org.dualbound.search.solver.recall;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.search.solver.Exploration;
import org.dualbound.search.solver.SearchInstance;

/** Rewards from zero upwards, between which value functions are linear. Any grid is valid. */
final class RewardGrid {
  final double[] knots;

  /** Each type's mean excess over each knot. */
  final double[][] excesses;

  /** Slopes below this are rounded to zero, which raises the values and saves their storage. */
  final double negligibleSlope;

  /**
   * Lays about this many cells up to the highest price. If all rewards together have no more values
   * than that, those are the knots, and interpolation loses nothing.
   */
  RewardGrid(SearchInstance model, int cells) {
    List<Distribution> rewards = model.types.stream().map(SearchInstance.Type::reward).toList();
    double highest =
        rewards.stream()
            .mapToDouble(reward -> reward.quantile(reward.support().isPresent() ? 1 : 1 - 1e-9))
            .max()
            .orElseThrow();
    double top = Math.min(highest, Exploration.highestPrice(model));
    int share = Math.max(1, cells / rewards.size());
    boolean lossless = rewards.stream().allMatch(reward -> hasFewValues(reward, share));
    DoubleStream even =
        lossless ? DoubleStream.empty() : steps(cells / 2).map(fraction -> fraction * top);
    DoubleStream typical = rewards.stream().flatMapToDouble(reward -> typicalValues(reward, share));
    knots =
        DoubleStream.concat(
                DoubleStream.of(0, top),
                DoubleStream.concat(even, typical).filter(knot -> knot > 0 && knot < top))
            .sorted()
            .distinct()
            .toArray();
    excesses =
        rewards.stream()
            .map(reward -> Arrays.stream(knots).map(reward::expectedExcess).toArray())
            .toArray(double[][]::new);
    negligibleSlope = lossless ? 1e-15 : 1e-6;
  }

  private static boolean hasFewValues(Distribution reward, int most) {
    return reward.support().map(atoms -> atoms.size() <= most).orElse(false);
  }

  /** The cube spaces an exponential's knots so that each cell adds the same interpolation error. */
  private static DoubleStream typicalValues(Distribution reward, int most) {
    return hasFewValues(reward, most)
        ? reward.support().orElseThrow().stream().mapToDouble(Atom::value)
        : steps(most / 2).map(tail -> reward.quantile(1 - tail * tail * tail));
  }

  private static DoubleStream steps(int count) {
    return IntStream.range(1, count).mapToDouble(i -> (double) i / count);
  }

  /** Returns the number of cells. Cell i lies between knots i and i + 1. */
  int cells() {
    return knots.length - 1;
  }

  double width(int cell) {
    return knots[cell + 1] - knots[cell];
  }

  /** Returns the integral over a cell of the chance that a type's reward lies above. */
  double tail(int type, int cell) {
    return excesses[type][cell] - excesses[type][cell + 1];
  }
}
