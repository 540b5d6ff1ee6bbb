package org.dualbound.knapsack.solver;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distribution.Atom;

/**
 * Cuts the rooms from zero up into cells of equal width.
 *
 * @param step the width of a cell in ticks
 * @param aligned whether every size that can fit is a whole number of cells, so that only one room
 *     of each cell can be reached
 */
public record RoomGrid(Ticks ruler, long step, int cells, boolean aligned) {
  /** Returns a grid over the rooms up to {@code span}, aligned if so few cells allow it. */
  public static RoomGrid over(ItemKinds kinds, long span, int mostCells) {
    long finest = span / mostCells + 1;
    long lattice = lattice(kinds, finest);
    long step = Math.max(lattice, finest);
    return new RoomGrid(kinds.ruler(), step, (int) (span / step) + 1, lattice >= finest);
  }

  /** Returns what divides all sizes that can fit, or 0 if that is less than {@code finest}. */
  private static long lattice(ItemKinds kinds, long finest) {
    long room = kinds.ruler().room();
    BigInteger divisor = BigInteger.ZERO;
    for (int kind = 0; kind < kinds.count(); kind++) {
      Optional<List<Atom>> support = kinds.get(kind).size().support();
      if (support.isEmpty()) {
        return 0;
      }
      for (Atom atom : support.get()) {
        long ticks = kinds.ruler().ticks(atom.value());
        divisor = ticks > room ? divisor : divisor.gcd(BigInteger.valueOf(ticks));
        if (divisor.signum() > 0 && divisor.longValue() < finest) {
          return 0;
        }
      }
    }
    return divisor.signum() > 0 ? divisor.longValue() : room + 1;
  }

  /** Returns the cell of a room, which is past the last if the grid does not reach so far. */
  public long cell(long room) {
    return room / step;
  }

  /** Returns whether the first room lies on the grid. */
  public boolean reachesStart() {
    return cell(ruler.room()) < cells;
  }

  /** Returns the least room of a cell that can be reached. */
  public long lowest(int cell) {
    return cell * step + (aligned ? ruler.room() % step : 0);
  }

  /** Returns the greatest room of a cell that can be reached. */
  public long highest(int cell) {
    return aligned ? lowest(cell) : Math.min(ruler.room(), (cell + 1) * step - 1);
  }

  /** Returns, for each cell, the largest size that fits into a given room and into the first. */
  public double[] largestSizes(IntToLongFunction roomOfCell) {
    return IntStream.range(0, cells)
        .mapToDouble(
            cell -> ruler.largestSize(Math.min(roomOfCell.applyAsLong(cell), ruler.room())))
        .toArray();
  }

  /** Returns the distribution function at each of these sizes. */
  public static double[] cumulative(Distribution size, double[] at) {
    return Arrays.stream(at).map(size::cdf).toArray();
  }
}
