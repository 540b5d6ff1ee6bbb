package org.dualbound.linear.lp;

import java.util.Optional;

/**
 * Proves a cut from any prices and the stage's own data, so that no tolerance of a solver enters
 * it. The rows are priced, the later cost is replaced by a mix of its cuts, and each decision then
 * takes the cheaper end of its range.
 */
final class WeakDuality {
  /** Allows for the rounding of sums of some hundred terms. */
  private static final double ROUNDING = 1e-14;

  /**
   * At an infinite limit, a net cost within this share of its terms is rounding. Any more proves
   * nothing.
   */
  private static final double VANISHING = 1e-11;

  /** A limit this many times beyond every decision stands for an infinite one. */
  private static final double DISTANT = 1e6;

  private WeakDuality() {}

  /**
   * Returns the cut, unless a decision could run off to infinity at these prices.
   *
   * @param used the places of some cuts, or -1
   * @param weights theirs, on any scale
   * @param near decisions of the usual size
   */
  static Optional<double[]> cut(
      StageProgram program,
      double[] prices,
      CutPool later,
      int[] used,
      double[] weights,
      double[] near) {
    int stocks = program.stockColumns.length;
    double[] cut = program.givenCosts.clone();
    double[] net = program.costs.clone();
    double[] terms = new double[net.length];
    double size = Math.abs(cut[stocks]);
    double dearest = 0;
    for (int row = 0; row < prices.length; row++) {
      double side = prices[row] > 0 ? program.rows.lower()[row] : program.rows.upper()[row];
      if (Double.isInfinite(side)) {
        prices[row] = 0;
      } else {
        cut[stocks] += prices[row] * side;
        size += Math.abs(prices[row] * side);
        dearest = Math.max(dearest, Math.abs(prices[row]) / program.matrix.rowScale[row]);
      }
    }
    Entries matrix = program.matrix.given;
    for (int i = 0; i < matrix.size; i++) {
      double term = prices[matrix.rows[i]] * matrix.values[i];
      net[matrix.columns[i]] -= term;
      terms[matrix.columns[i]] += Math.abs(term);
    }
    Entries links = program.links;
    for (int i = 0; i < links.size; i++) {
      cut[links.columns[i]] -= prices[links.rows[i]] * links.values[i];
    }

    double total = 0;
    for (int slot = 0; slot < used.length; slot++) {
      total += used[slot] < 0 ? 0 : Math.max(0, weights[slot]);
    }
    if (later.size() > 0 && !(total > 0)) {
      return Optional.empty();
    }
    for (int slot = 0; slot < used.length; slot++) {
      if (used[slot] >= 0 && weights[slot] > 0) {
        double weight = weights[slot] / total;
        for (int k = 0; k < stocks; k++) {
          int j = program.stockColumns[k];
          net[j] += weight * later.number(used[slot], k);
          terms[j] += weight * Math.abs(later.number(used[slot], k));
          dearest =
              Math.max(
                  dearest, Math.abs(later.number(used[slot], k)) * program.matrix.columnScale[j]);
        }
        cut[stocks] += weight * later.number(used[slot], stocks);
        size += weight * Math.abs(later.number(used[slot], stocks));
      }
    }

    double usual = 0;
    for (int j = 0; j < net.length; j++) {
      usual =
          Math.abs(near[j]) > usual * program.matrix.columnScale[j]
              ? Math.abs(near[j]) / program.matrix.columnScale[j]
              : usual;
    }
    double cheapest = Double.POSITIVE_INFINITY;
    for (int j = 0; j < net.length; j++) {
      cheapest =
          program.costs[j] == 0
              ? cheapest
              : Math.min(cheapest, Math.abs(program.costs[j]) * program.matrix.columnScale[j]);
    }
    double speck = 20 * ROUNDING * (dearest + (Double.isInfinite(cheapest) ? 0 : cheapest));
    for (int j = 0; j < net.length; j++) {
      double end = net[j] > 0 ? program.decisions.lower()[j] : program.decisions.upper()[j];
      if (Math.abs(end) / program.matrix.columnScale[j] > DISTANT * (usual + program.unit)
          && Math.abs(net[j]) <= VANISHING * terms[j] + speck / program.matrix.columnScale[j]) {
        end = Math.copySign(near[j], end);
      } else if (Double.isInfinite(end)) {
        return Optional.empty();
      }
      cut[stocks] += net[j] * end;
      size += Math.abs(net[j] * end) + terms[j] * Math.abs(near[j]);
    }
    cut[stocks] -= ROUNDING * size;
    return Optional.of(cut).filter(numbers -> Double.isFinite(numbers[stocks]));
  }
}
