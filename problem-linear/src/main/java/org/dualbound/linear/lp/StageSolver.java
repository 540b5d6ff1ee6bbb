package org.dualbound.linear.lp;

import java.util.Arrays;
import java.util.Optional;

/**
 * Solves stages against one pool of cuts, each from the basis of the one before. A cut comes in
 * only when it is violated. One thread uses a solver, and the pool must not change meanwhile.
 */
public final class StageSolver {
  /** How a solve ended. */
  public enum Ending {
    OPTIMAL,
    INFEASIBLE,
    /** The decisions are feasible and very large, and larger ones would cost less. */
    UNBOUNDED
  }

  /**
   * An infinite limit first stands this many times beyond the stage's numbers, and then as far
   * again.
   */
  private static final double FAR = 1e5;

  /** The inverse gathers rounding, so it starts anew after this many pivots for each row. */
  private static final int PIVOTS_PER_ROW = 30;

  /** Not tuned. It only keeps a solve from going round for ever. */
  private static final int REFRESHES = 3;

  private final CutPool cuts;
  private final double[] heights;
  private StageProgram program;
  private double[] stocks = {};
  private DualSimplex simplex;
  private int[] cutInSlot = {};
  private double laterScale;

  /** The later cost is counted from here. */
  private double laterOffset;

  /** The largest finite limit of a decision. */
  private double widest;

  /** The most that the stocks add to a row. */
  private double mostHanded;

  private long work;

  public StageSolver(StageProgram first, CutPool cuts) {
    this.cuts = cuts;
    heights = new double[cuts.size()];
    program = first;
    simplex = fresh();
  }

  /** Returns the operations so far. */
  public long work() {
    return work + simplex.pivots * program.pivotWork();
  }

  private DualSimplex fresh() {
    DualSimplex made = new DualSimplex(new Basis(program, cuts.size() > 0));
    double steepest = 0;
    for (int k = 0; k < program.stockColumns.length; k++) {
      steepest =
          Math.max(
              steepest, cuts.steepest(k) * program.matrix.columnScale[program.stockColumns[k]]);
    }
    // Midway between the steepest and the gentlest cut, so that a high fine drowns no other slope.
    laterScale =
        steepest == 0
            ? 1
            : Math.scalb(1.0, Math.getExponent(steepest / Math.sqrt(cuts.steepnessRatio())));
    laterOffset = 0;
    cutInSlot = new int[made.basis.slots.length];
    Arrays.fill(cutInSlot, -1);
    if (cuts.size() > 0) {
      Arrays.fill(made.lower, Double.NEGATIVE_INFINITY);
      Arrays.fill(made.upper, Double.POSITIVE_INFINITY);
      made.costs[made.basis.later] = laterScale;
    }
    loadCosts(made);
    return made;
  }

  private void loadCosts(DualSimplex into) {
    for (int j = 0; j < program.costs.length; j++) {
      into.costs[j] = program.costs[j] * program.matrix.columnScale[j];
    }
    into.reprice();
    work += 3 * program.pivotWork();
  }

  private void restart() {
    work = work();
    simplex = fresh();
  }

  /** Solves a stage that is handed these stocks. */
  public Ending solve(StageProgram next, double[] handed) {
    StageProgram before = program;
    program = next;
    stocks = handed;
    if (next.matrix != before.matrix
        || simplex.pivots > (long) PIVOTS_PER_ROW * simplex.basis.rows) {
      restart();
    } else if (next.costs != before.costs) {
      loadCosts(simplex);
    }
    Ending ending = attempt(FAR, 1);
    if (ending != Ending.OPTIMAL) {
      restart();
      // The stocks may be off by the tolerance of the solve that chose them.
      ending = attempt(FAR * FAR, 10);
    }
    // Cuts bar no decision, but nearly parallel ones leave more rounding than the tolerance.
    if (ending == Ending.INFEASIBLE
        && cuts.size() > 0
        && new StageSolver(next, new CutPool(handed.length)).solve(next, handed)
            != Ending.INFEASIBLE) {
      restart();
      ending = attempt(FAR, 1000);
    }
    if (ending == Ending.UNBOUNDED) {
      restart();
      if (attempt(FAR, 1) == Ending.INFEASIBLE) {
        restart();
        attempt(FAR * FAR, 10);
      }
    }
    return ending;
  }

  private Ending attempt(double reach, double laxity) {
    double size = loadLimits();
    double far = reach * (reach > FAR ? Math.max(size, widest) : size);
    double unit = laxity * Math.max(program.unit, laxity > 1 ? mostHanded : 0);
    simplex.place(far, unit);
    work += 3 * program.pivotWork();

    for (int round = 0; round < 100 + 2 * cuts.size(); round++) {
      // The later cost would wait at a far limit, so its first cut comes before any pivot.
      if (cuts.size() > 0 && cutInSlot[0] < 0) {
        bringIn(cuts.findHighest(stocks, heights));
      }
      if (!simplex.optimize()) {
        return Ending.INFEASIBLE;
      }
      recentre();
      for (int again = 0; again < REFRESHES && simplex.refresh(); again++) {
        work += 2 * program.pivotWork();
        if (!simplex.optimize()) {
          return Ending.INFEASIBLE;
        }
      }
      if (!addViolatedCut()) {
        break;
      }
    }
    return simplex.isFar() ? Ending.UNBOUNDED : Ending.OPTIMAL;
  }

  /** Returns the size of the largest limit of a row, or that a decision cannot stay below. */
  private double loadLimits() {
    Basis basis = simplex.basis;
    double[] lower = simplex.lower;
    double[] upper = simplex.upper;
    for (int j = 0; j < basis.later; j++) {
      double factor = 1 / program.matrix.columnScale[j];
      lower[j] = program.decisions.lower()[j] * factor;
      upper[j] = program.decisions.upper()[j] * factor;
    }
    double[] handed = new double[basis.ownRows];
    Entries links = program.links;
    for (int i = 0; i < links.size; i++) {
      handed[links.rows[i]] += links.values[i] * stocks[links.columns[i]];
    }
    mostHanded = 0;
    for (int row = 0; row < basis.ownRows; row++) {
      mostHanded = Math.max(mostHanded, Math.abs(handed[row]) * program.matrix.rowScale[row]);
      lower[basis.sumOf(row)] =
          (program.rows.lower()[row] - handed[row]) * program.matrix.rowScale[row];
      upper[basis.sumOf(row)] =
          (program.rows.upper()[row] - handed[row]) * program.matrix.rowScale[row];
    }
    double largest = 0;
    for (int j = 0; j < basis.sumOf(basis.ownRows); j++) {
      double least =
          lower[j] > 0
              ? lower[j]
              : upper[j] < 0 ? -upper[j] : j > basis.later ? Math.min(-lower[j], upper[j]) : 0;
      largest = least > largest && least < Double.POSITIVE_INFINITY ? least : largest;
    }
    widest = 0;
    for (int j = 0; j < basis.later; j++) {
      widest = -lower[j] > widest && lower[j] > Double.NEGATIVE_INFINITY ? -lower[j] : widest;
      widest = upper[j] > widest && upper[j] < Double.POSITIVE_INFINITY ? upper[j] : widest;
    }
    return largest == 0 ? 1 : largest;
  }

  /**
   * Counts the later cost from its present value, so that a large one leaves no rounding in the
   * decisions.
   */
  private void recentre() {
    Basis basis = simplex.basis;
    if (basis.place[basis.later] < 0 || simplex.isFar()) {
      return;
    }
    double shift = simplex.values[basis.later];
    laterOffset += laterScale * shift;
    simplex.values[basis.later] = 0;
    for (int slot = 0; slot < cutInSlot.length; slot++) {
      if (cutInSlot[slot] >= 0) {
        int sum = basis.sumOf(basis.ownRows + slot);
        simplex.lower[sum] =
            (cuts.number(cutInSlot[slot], stocks.length) - laterOffset) / laterScale;
        simplex.values[sum] =
            basis.place[sum] < 0 ? simplex.lower[sum] : simplex.values[sum] - shift;
      }
    }
  }

  private boolean addViolatedCut() {
    if (cuts.size() == 0) {
      return false;
    }
    double[] next = new double[stocks.length];
    Arrays.setAll(next, k -> decision(program.stockColumns[k]));
    int cut = cuts.findHighest(next, heights);
    work += cuts.size() * (3L + next.length) / 4;
    double assumed = laterOffset + laterScale * simplex.values[simplex.basis.later];
    if (heights[cut] - assumed <= DualSimplex.TOLERANCE * Math.abs(assumed)
        || Arrays.stream(cutInSlot).anyMatch(held -> held == cut)) {
      return false;
    }
    bringIn(cut);
    return true;
  }

  /** Puts a cut in the slot whose own has most room to spare. */
  private void bringIn(int cut) {
    Basis basis = simplex.basis;
    int slot = -1;
    double most = Double.NEGATIVE_INFINITY;
    for (int each = 0; each < cutInSlot.length; each++) {
      int sum = basis.sumOf(basis.ownRows + each);
      double room = simplex.values[sum] - simplex.lower[sum];
      if (basis.place[sum] >= 0 && room > most) {
        most = room;
        slot = each;
      }
    }
    int sum = basis.sumOf(basis.ownRows + slot);
    double[] numbers = basis.slots[slot];
    simplex.values[sum] = simplex.values[basis.later];
    for (int k = 0; k < stocks.length; k++) {
      int j = program.stockColumns[k];
      numbers[k] = -cuts.number(cut, k) * program.matrix.columnScale[j] / laterScale;
      simplex.values[sum] += numbers[k] * simplex.values[j];
    }
    numbers[stocks.length] = 1;
    simplex.lower[sum] = (cuts.number(cut, stocks.length) - laterOffset) / laterScale;
    cutInSlot[slot] = cut;
    basis.refill(slot);
  }

  private double decision(int j) {
    return simplex.values[j] * program.matrix.columnScale[j];
  }

  /** Returns the decisions of the last solve. */
  public double[] decisions() {
    double[] decisions = new double[program.costs.length];
    for (int j = 0; j < decisions.length; j++) {
      decisions[j] =
          Math.max(
                  program.decisions.lower()[j], Math.min(program.decisions.upper()[j], decision(j)))
              + 0.0;
    }
    return decisions;
  }

  /** Returns the cost of the last solve, with that of later periods. */
  public double cost() {
    double cost = laterOffset + CutPool.height(program.givenCosts, stocks);
    for (int j = 0; j <= simplex.basis.later; j++) {
      cost += simplex.costs[j] * simplex.values[j];
    }
    return cost;
  }

  /**
   * Returns a plane below this stage's cost at any stocks, which touches it at those of the last
   * solve; empty if none can be proven.
   */
  public Optional<double[]> cut() {
    Optional<double[]> cut = prove();
    if (cut.isEmpty()) {
      restart();
      cut = solve(program, stocks) == Ending.OPTIMAL ? prove() : cut;
    }
    return cut;
  }

  private Optional<double[]> prove() {
    work += 3 * program.pivotWork();
    double[] prices = simplex.prices();
    int rows = simplex.basis.ownRows;
    double[] rowPrices = new double[rows];
    Arrays.setAll(rowPrices, row -> prices[row] * program.matrix.rowScale[row]);
    double[] weights = Arrays.copyOfRange(prices, rows, prices.length);
    return WeakDuality.cut(program, rowPrices, cuts, cutInSlot, weights, decisions());
  }
}
