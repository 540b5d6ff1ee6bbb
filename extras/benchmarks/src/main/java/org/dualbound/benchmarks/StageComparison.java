package org.dualbound.benchmarks;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualbound.linear.lp.CutPool;
import org.dualbound.linear.lp.Entries;
import org.dualbound.linear.lp.Ranges;
import org.dualbound.linear.lp.StageProgram;
import org.dualbound.linear.lp.StageSolver;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Variable;

/**
 * Solves one stage of {@link Reservoirs} for one year after another, with each solver, on one
 * thread.
 */
final class StageComparison {
  private static final int REGIONS = 4;
  private static final int YEARS = 82;

  /** A region's columns: its water, release, deficit and line, and then its plants. */
  private static final int WIDTH = 4 + Reservoirs.PLANTS;

  private static final int COLUMNS = REGIONS * WIDTH;
  private static final double ANY = Double.POSITIVE_INFINITY;

  private final double[] lower = new double[COLUMNS];
  private final double[] upper = new double[COLUMNS];
  private final double[] costs = new double[COLUMNS];

  /** Each region's water, and then each one's supply. */
  private final double[][] matrix = new double[2 * REGIONS][COLUMNS];

  private final List<double[]> cuts = new ArrayList<>();

  /** The cuts touch a convex cost of low water at random points. */
  private StageComparison(int count) {
    for (int i = 0; i < REGIONS; i++) {
      int at = i * WIDTH;
      for (int plant = 0; plant < Reservoirs.PLANTS; plant++) {
        upper[at + 4 + plant] = Reservoirs.PLANT_SIZE;
        costs[at + 4 + plant] = Reservoirs.cost(i, plant);
      }
      System.arraycopy(
          new double[] {Reservoirs.CAPACITY, ANY, ANY, Reservoirs.LINE}, 0, upper, at, 4);
      lower[at + 3] = -Reservoirs.LINE;
      costs[at + 2] = Reservoirs.DEFICIT;
      Arrays.fill(matrix[i], at, at + 2, 1);
      Arrays.fill(matrix[REGIONS + i], at + 1, at + WIDTH, 1);
      matrix[REGIONS + i][at + 3] = -1;
      matrix[REGIONS + i][(i + 1) % REGIONS * WIDTH + 3] = 1;
    }
    RandomGenerator random = new SplittableRandom(1);
    while (cuts.size() < count) {
      double[] cut = new double[REGIONS + 1];
      for (int i = 0; i < REGIONS; i++) {
        double water = random.nextDouble(Reservoirs.CAPACITY);
        cut[i] = -600 * Math.exp(-water / 120);
        cut[REGIONS] -= cut[i] * (120 + water);
      }
      cuts.add(cut);
    }
  }

  static void run() {
    Loader.loadNativeLibraries();
    Benchmarks.header("µs a solve", "Dualbound", "GLOP", "CLP", "ojAlgo", "Fastest / Dualbound");
    for (int count : new int[] {20, 200, 2000}) {
      StageComparison stage = new StageComparison(count);
      IntToDoubleFunction own = stage.own();
      double[] truth = IntStream.range(0, YEARS).mapToDouble(own).toArray();
      double[] times =
          Stream.<IntToDoubleFunction>of(
                  own, stage.orTools("GLOP"), stage.orTools("CLP"), stage::ojAlgo)
              .mapToDouble(solver -> microseconds(solver, truth))
              .toArray();
      System.out.printf(
          "| %,d cuts | %.1f | %,.0f | %,.0f | %,.0f | %.0f |%n",
          count,
          times[0],
          times[1],
          times[2],
          times[3],
          Math.min(times[1], Math.min(times[2], times[3])) / times[0]);
    }
  }

  /** Returns the time of the second of two rounds. */
  private static double microseconds(IntToDoubleFunction solver, double[] truth) {
    double time = 0;
    for (int round = 0; round < 2; round++) {
      long start = System.nanoTime();
      int solves = 0;
      for (; System.nanoTime() - start < 7e8; solves++) {
        Benchmarks.requireEqual(
            truth[solves % YEARS], solver.applyAsDouble(solves % YEARS), 1e-6, "A library");
      }
      time = (System.nanoTime() - start) / 1e3 / solves;
    }
    return time;
  }

  private static double most(int row, int year) {
    return row < REGIONS ? 150 + Reservoirs.inflow(0, year, row) : Reservoirs.DEMAND;
  }

  private static double least(int row) {
    return row < REGIONS ? -ANY : Reservoirs.DEMAND;
  }

  /** Each solve also proves its cut. */
  private IntToDoubleFunction own() {
    Entries entries = new Entries();
    for (int row = 0; row < matrix.length; row++) {
      for (int j = 0; j < COLUMNS; j++) {
        entries.add(row, j, matrix[row][j]);
      }
    }
    List<StageProgram> programs = new ArrayList<>();
    IntStream.range(0, YEARS)
        .forEach(
            year ->
                programs.add(
                    new StageProgram(
                        IntStream.range(0, COLUMNS).mapToObj(Integer::toString).toList(),
                        IntStream.range(0, REGIONS).map(i -> i * WIDTH).toArray(),
                        new Ranges(lower, upper),
                        new Ranges(
                            IntStream.range(0, matrix.length)
                                .mapToDouble(StageComparison::least)
                                .toArray(),
                            IntStream.range(0, matrix.length)
                                .mapToDouble(row -> most(row, year))
                                .toArray()),
                        entries,
                        new Entries(),
                        costs,
                        new double[REGIONS + 1],
                        programs.stream().findFirst())));
    CutPool pool = new CutPool(REGIONS);
    cuts.forEach(pool::add);
    StageSolver solver = new StageSolver(programs.get(0), pool);
    return year -> {
      solver.solve(programs.get(year), new double[REGIONS]);
      return solver.cut().orElseThrow()[REGIONS];
    };
  }

  /** One model is kept, so that each solve starts from the basis before. */
  private IntToDoubleFunction orTools(String name) {
    MPSolver solver = MPSolver.createSolver(name);
    if (name.equals("GLOP")) {
      solver.setSolverSpecificParametersAsString("use_preprocessing: false use_dual_simplex: true");
    }
    List<MPVariable> columns =
        IntStream.range(0, COLUMNS)
            .mapToObj(j -> solver.makeNumVar(lower[j], upper[j], ""))
            .toList();
    IntStream.range(0, COLUMNS)
        .forEach(j -> solver.objective().setCoefficient(columns.get(j), costs[j]));
    MPVariable later = solver.makeNumVar(-ANY, ANY, "");
    solver.objective().setCoefficient(later, 1);
    List<MPConstraint> rows = new ArrayList<>();
    for (double[] numbers : matrix) {
      MPConstraint row = solver.makeConstraint(least(rows.size()), most(rows.size(), 0));
      IntStream.range(0, COLUMNS).forEach(j -> row.setCoefficient(columns.get(j), numbers[j]));
      rows.add(row);
    }
    for (double[] cut : cuts) {
      MPConstraint row = solver.makeConstraint(cut[REGIONS], ANY);
      row.setCoefficient(later, 1);
      IntStream.range(0, REGIONS).forEach(i -> row.setCoefficient(columns.get(i * WIDTH), -cut[i]));
    }
    return year -> {
      IntStream.range(0, REGIONS).forEach(i -> rows.get(i).setUb(most(i, year)));
      solver.solve();
      return solver.objective().value();
    };
  }

  /** It keeps no basis when a constraint's limit changes. */
  private double ojAlgo(int year) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    List<Variable> columns =
        IntStream.range(0, COLUMNS)
            .mapToObj(
                j ->
                    model
                        .addVariable()
                        .lower(lower[j])
                        .upper(Math.min(1e6, upper[j]))
                        .weight(costs[j]))
            .toList();
    Variable later = model.addVariable().weight(1);
    for (int row = 0; row < matrix.length; row++) {
      Expression sum = model.addExpression().upper(most(row, year)).lower(Math.max(0, least(row)));
      for (int j = 0; j < COLUMNS; j++) {
        sum.set(columns.get(j), matrix[row][j]);
      }
    }
    for (double[] cut : cuts) {
      Expression sum = model.addExpression().lower(cut[REGIONS]).set(later, 1);
      IntStream.range(0, REGIONS).forEach(i -> sum.set(columns.get(i * WIDTH), -cut[i]));
    }
    return model.minimise().getValue();
  }
}
