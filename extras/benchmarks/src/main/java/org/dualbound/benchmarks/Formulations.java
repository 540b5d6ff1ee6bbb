package org.dualbound.benchmarks;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPObjective;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dualbound.knapsack.Item;
import org.dualbound.knapsack.Knapsack;
import org.dualbound.scheduling.Scheduling;

/** Inner problems as mixed-integer programs. */
final class Formulations {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private Formulations() {}

  /**
   * The program (27), with its n dense overflow rows replaced by one: unless everything fits,
   * exactly one item overflows.
   */
  static void linearKnapsack(MPSolver solver, Knapsack model, double[] sizes) {
    double overflows = Arrays.stream(sizes).sum() > model.capacity() ? 1 : 0;
    MPConstraint fit = solver.makeConstraint(-INFINITY, model.capacity());
    MPConstraint spill = solver.makeConstraint(overflows * model.capacity() * (1 + 1e-9), INFINITY);
    MPConstraint last = solver.makeConstraint(overflows, overflows);
    MPObjective objective = solver.objective();
    for (int i = 0; i < sizes.length; i++) {
      Item item = model.items().get(i);
      double ratio = item.value() / item.size().mean();
      MPVariable fits = solver.makeBoolVar("");
      MPVariable overflowing = solver.makeBoolVar("");
      MPConstraint once = solver.makeConstraint(-INFINITY, 1);
      once.setCoefficient(fits, 1);
      once.setCoefficient(overflowing, 1);
      fit.setCoefficient(fits, sizes[i]);
      spill.setCoefficient(fits, sizes[i]);
      spill.setCoefficient(overflowing, sizes[i]);
      last.setCoefficient(overflowing, 1);
      objective.setCoefficient(fits, ratio * sizes[i]);
      objective.setCoefficient(overflowing, ratio * sizes[i] - item.value());
    }
    objective.setMaximization();
  }

  /**
   * Each machine runs its jobs in WSEPT order, so only the assignment is open, and two jobs that
   * share a machine cost a fixed amount. Machines are numbered by first use, and the inequality of
   * Lemma C.2 for each prefix of the jobs strengthens the relaxation.
   */
  static void startTimeScheduling(MPSolver solver, Scheduling model, double[] times) {
    List<Integer> order = model.wseptOrder();
    int machines = model.machines();
    MPVariable[][] on = new MPVariable[times.length][];
    List<MPVariable> pairs = new ArrayList<>();
    List<Double> products = new ArrayList<>();
    MPObjective objective = solver.objective();
    double processing = 0;
    double sum = 0;
    double squares = 0;
    for (int j = 0; j < times.length; j++) {
      var job = model.jobs().get(order.get(j));
      double time = times[order.get(j)];
      on[j] = solver.makeBoolVarArray(Math.min(j + 1, machines));
      MPConstraint once = solver.makeConstraint(1, 1);
      Arrays.stream(on[j]).forEach(variable -> once.setCoefficient(variable, 1));
      for (int i = 0; i < j; i++) {
        MPVariable shared = solver.makeBoolVar("");
        for (int machine = 0; machine < on[i].length; machine++) {
          MPConstraint link = solver.makeConstraint(-1, INFINITY);
          link.setCoefficient(shared, 1);
          link.setCoefficient(on[i][machine], -1);
          link.setCoefficient(on[j][machine], -1);
        }
        pairs.add(shared);
        products.add(time * times[order.get(i)]);
        objective.setCoefficient(shared, job.ratio() * time * times[order.get(i)]);
      }
      processing += job.weight() * time;
      sum += time;
      squares += time * time;
      MPConstraint prefix = solver.makeConstraint((sum * sum / machines - squares) / 2, INFINITY);
      for (int pair = 0; pair < pairs.size(); pair++) {
        prefix.setCoefficient(pairs.get(pair), products.get(pair));
      }
    }
    objective.setOffset(processing);
    objective.setMinimization();
  }
}
