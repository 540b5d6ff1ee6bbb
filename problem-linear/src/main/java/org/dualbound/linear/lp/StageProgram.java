package org.dualbound.linear.lp;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dualbound.api.LimitException;

/**
 * One period's linear program, once its draws are known. With the stocks x that it is handed, it
 * picks decisions y within their ranges, so that A y + T x lies within the rows' ranges. It costs c
 * y + h x and a constant.
 */
public final class StageProgram {
  /**
   * A row may be off by this share of its terms. It is thirty times what the solver allows itself.
   */
  private static final double FEASIBLE = 3e-11;

  private final List<String> names;
  final int[] stockColumns;
  final Ranges decisions;
  final Ranges rows;
  final ScaledMatrix matrix;
  final Entries links;
  final double[] costs;

  /** The cost of each stock that is handed in, and then the constant. */
  final double[] givenCosts;

  /** The least scaled limit, below which differences are not told apart. */
  final double unit;

  /**
   * Keeps the arrays.
   *
   * @param stockColumns the decision that is each stock's next value
   * @param like a program whose matrix and costs to share if they are the same, so that a solver
   *     can go on from it
   */
  public StageProgram(
      List<String> names,
      int[] stockColumns,
      Ranges decisions,
      Ranges rows,
      Entries matrix,
      Entries links,
      double[] costs,
      double[] givenCosts,
      Optional<StageProgram> like) {
    Optional<StageProgram> alike =
        like.filter(
            other ->
                other.rows.size() == rows.size()
                    && other.names.equals(names)
                    && Arrays.equals(other.stockColumns, stockColumns));
    this.names = alike.map(other -> other.names).orElse(names);
    this.stockColumns = stockColumns;
    this.decisions =
        alike
            .map(other -> other.decisions)
            .filter(
                other ->
                    Arrays.equals(other.lower(), decisions.lower())
                        && Arrays.equals(other.upper(), decisions.upper()))
            .orElse(decisions);
    this.rows = rows;
    this.matrix =
        alike
            .map(other -> other.matrix)
            .filter(other -> other.given.isSameAs(matrix))
            .orElseGet(() -> new ScaledMatrix(matrix, rows.size(), costs.length));
    this.links = alike.map(other -> other.links).filter(links::isSameAs).orElse(links);
    this.costs =
        alike.map(other -> other.costs).filter(other -> Arrays.equals(other, costs)).orElse(costs);
    this.givenCosts = givenCosts;
    double least =
        Math.min(
            decisions.smallest(this.matrix.columnScale, true),
            rows.smallest(this.matrix.rowScale, false));
    unit = Double.isInfinite(least) ? 0 : Math.min(1, least);
  }

  /**
   * Returns the program whose every number is the mean of theirs, or throws {@link LimitException}.
   */
  public static StageProgram mean(List<StageProgram> programs, double[] chances) {
    StageProgram first = programs.get(0);
    Entries matrix = new Entries();
    Entries links = new Entries();
    boolean shared = programs.stream().allMatch(program -> program.matrix == first.matrix);
    for (int i = 0; i < chances.length; i++) {
      StageProgram program = programs.get(i);
      if (!program.names.equals(first.names) || program.rows.size() != first.rows.size()) {
        throw new LimitException(
            "The decisions or constraints differ between draws, so there is no mean period.");
      }
      matrix.addAll(program.matrix.given, shared ? (i == 0 ? 1 : 0) : chances[i]);
      links.addAll(program.links, chances[i]);
    }
    Function<Function<StageProgram, double[]>, double[]> mean =
        part -> {
          double[] sum = part.apply(first).clone();
          for (int i = 1; i < chances.length; i++) {
            double[] own = part.apply(programs.get(i));
            double[] base = part.apply(first);
            for (int j = 0; j < sum.length; j++) {
              // Equal numbers stay as they are, infinite ones too.
              sum[j] +=
                  own[j] == base[j] || Double.isInfinite(sum[j])
                      ? 0
                      : chances[i] * (own[j] - base[j]);
            }
          }
          return sum;
        };
    return new StageProgram(
        first.names,
        first.stockColumns,
        new Ranges(
            mean.apply(each -> each.decisions.lower()), mean.apply(each -> each.decisions.upper())),
        new Ranges(mean.apply(each -> each.rows.lower()), mean.apply(each -> each.rows.upper())),
        matrix,
        links,
        mean.apply(each -> each.costs),
        mean.apply(each -> each.givenCosts),
        Optional.empty());
  }

  /** Returns the decisions' names. A stock's stands for its next value. */
  public List<String> names() {
    return names;
  }

  /**
   * Returns about how many operations one pivot takes, as measured on stages of 5 to 140 decisions.
   */
  public long pivotWork() {
    long size = rows.size() + stockColumns.length + 2L;
    return 300 + matrix.given.size + 3L * costs.length + size * size / 2;
  }

  /** Returns a number that is near for programs with like limits, to solve them in a good order. */
  public double level() {
    double sum = Arrays.stream(links.values).sum();
    for (int row = 0; row < rows.size(); row++) {
      sum +=
          Double.isFinite(rows.lower()[row])
              ? rows.lower()[row]
              : Double.isFinite(rows.upper()[row]) ? rows.upper()[row] : 0;
    }
    return sum;
  }

  /** Returns the program with the decisions fixed that are not NaN. */
  public StageProgram fixing(double[] values) {
    double[] lower = decisions.lower().clone();
    double[] upper = decisions.upper().clone();
    for (int j = 0; j < values.length; j++) {
      if (!Double.isNaN(values[j])) {
        lower[j] = values[j];
        upper[j] = values[j];
      }
    }
    return new StageProgram(
        names,
        stockColumns,
        new Ranges(lower, upper),
        rows,
        matrix.given,
        links,
        costs,
        givenCosts,
        Optional.of(this));
  }

  /**
   * Returns by how much decisions miss their ranges and the rows, summed and scaled; infinity if
   * that is more than rounding.
   */
  public double missed(double[] stocks, double[] values) {
    double[] sums = new double[rows.size()];
    double[] sizes = new double[rows.size()];
    double largest = 0;
    for (int j = 0; j < values.length; j++) {
      largest = Math.max(largest, Math.abs(values[j]) / matrix.columnScale[j]);
    }
    for (Entries part : List.of(matrix.given, links)) {
      for (int i = 0; i < part.size; i++) {
        double term = part.values[i] * (part == links ? stocks : values)[part.columns[i]];
        sums[part.rows[i]] += term;
        sizes[part.rows[i]] += Math.abs(term);
      }
    }
    double least = FEASIBLE * (unit + largest);
    double missed = 0;
    for (int j = 0; j < values.length; j++) {
      missed +=
          beyond(
                  values[j],
                  decisions,
                  j,
                  FEASIBLE * Math.abs(values[j]) + least * matrix.columnScale[j])
              / matrix.columnScale[j];
    }
    for (int i = 0; i < sums.length; i++) {
      missed +=
          beyond(sums[i], rows, i, FEASIBLE * sizes[i] + least / matrix.rowScale[i])
              * matrix.rowScale[i];
    }
    return missed;
  }

  /**
   * Returns the largest scaled cost, which is about the most that missing a limit by one can save.
   */
  public double dearest() {
    return IntStream.range(0, costs.length)
        .mapToDouble(j -> Math.abs(costs[j]) * matrix.columnScale[j])
        .max()
        .orElse(0);
  }

  private static double beyond(double value, Ranges ranges, int place, double slack) {
    double beyond =
        Math.max(0, Math.max(ranges.lower()[place] - value, value - ranges.upper()[place]));
    return beyond <= slack ? beyond : Double.POSITIVE_INFINITY;
  }

  /** Returns what the period costs. */
  public double cost(double[] stocks, double[] values) {
    double cost = givenCosts[stocks.length];
    for (int k = 0; k < stocks.length; k++) {
      cost += givenCosts[k] * stocks[k];
    }
    for (int j = 0; j < values.length; j++) {
      cost += costs[j] * values[j];
    }
    return cost;
  }

  /** Returns the stocks that decisions hand on. */
  public double[] nextStocks(double[] values) {
    double[] next = new double[stockColumns.length];
    for (int k = 0; k < next.length; k++) {
      int j = stockColumns[k];
      next[k] = Math.max(decisions.lower()[j], Math.min(decisions.upper()[j], values[j])) + 0.0;
    }
    return next;
  }
}
