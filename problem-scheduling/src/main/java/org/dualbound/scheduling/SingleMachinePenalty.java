package org.dualbound.scheduling;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dualbound.api.Guarantee;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Draw;
import org.dualbound.scheduling.bound.singlemachine.SingleMachineSolver;

/**
 * The penalty (15), which treats the M machines as one that is M times faster. Q is the part of
 * (14) that depends on the draw: the job's time, times the weight of all unstarted jobs, over M.
 * Its bound leaves releases and predecessors out.
 */
public final class SingleMachinePenalty implements Penalty<ShopState, Action>, ConstraintAware {
  private final Scheduling model;

  /**
   * Creates the penalty.
   *
   * @throws LimitException if the objective is the makespan
   */
  public SingleMachinePenalty(Scheduling model) {
    model.requireWeights();
    this.model = model;
  }

  @Override
  public double continuation(ShopState state, Action action, Draw draw) {
    return action instanceof Action.Start ? costOfDelay(state) * draw.value() : 0;
  }

  @Override
  public OptionalDouble expectedContinuation(ShopState state, Action action) {
    return OptionalDouble.of(
        action instanceof Action.Start start ? costOfDelay(state) * model.means[start.job()] : 0);
  }

  private double costOfDelay(ShopState state) {
    double weight = 0;
    for (int job : model.unstarted(state.view())) {
      weight += model.weights[job];
    }
    return weight / model.machines();
  }

  double totalCharge(int[] order, double[] path) {
    double overrun = 0;
    double charge = 0;
    for (int job : order) {
      overrun += path[job] - model.means[job];
      charge += model.weights[job] * overrun;
    }
    return charge / model.machines();
  }

  @Override
  public Optional<InnerSolver> solver(SolverLimits limits) {
    InnerSolver solver =
        new SingleMachineSolver(
            model.machines(), model.weights, model.means, model.byRatio, limits);
    return Optional.of(
        model.shop.isPlain() ? solver : path -> InnerResult.relaxed(solver.solve(path).bound()));
  }

  /** On one machine, every path's inner optimum is the mean cost of WSEPT. */
  @Override
  public OptionalDouble exactBound() {
    return model.machines() == 1 && model.shop.isPlain()
        ? OptionalDouble.of(model.listCost(model.byRatio))
        : OptionalDouble.empty();
  }

  /** Returns (16), whose mean is (17), unless there are constraints. */
  @Override
  public Optional<Guarantee> guarantee() {
    if (!model.shop.isPlain()) {
      return Optional.empty();
    }
    double factor = (1 - 1.0 / model.machines()) * Arrays.stream(model.weights).sum();
    return Optional.of(new Guarantee("wsept", path -> factor * longest(path), true));
  }

  private static double longest(double[] path) {
    double longest = 0;
    for (double time : path) {
      if (time > longest) {
        longest = time;
      }
    }
    return longest;
  }

  /** Returns 10,000, or fewer above 10,000 jobs. */
  @Override
  public long defaultPaths() {
    return model.pathsFor(100_000_000);
  }
}
