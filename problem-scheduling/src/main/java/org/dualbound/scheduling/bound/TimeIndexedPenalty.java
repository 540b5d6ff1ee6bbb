package org.dualbound.scheduling.bound;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.Penalty;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.plugin.Training;
import org.dualbound.scheduling.Action;
import org.dualbound.scheduling.ConstraintAware;
import org.dualbound.scheduling.ShopState;
import org.dualbound.scheduling.solver.MeanPlan;
import org.dualbound.scheduling.solver.ScheduleCharge;
import org.dualbound.scheduling.solver.Shop;
import org.dualbound.scheduling.solver.TimeGrid;
import org.dualbound.scheduling.solver.TimeIndexedBound;

/**
 * The penalty {@code time-indexed}. Q is what a job's end costs at the prices of a {@link
 * MeanPlan}: its own weight, the machine that it holds and the successors that it delays. Q is
 * exact for a start at a knot and linear in between, so its mean is exact too.
 */
public final class TimeIndexedPenalty
    implements Penalty<ShopState, Action>, ScheduleCharge, ConstraintAware {
  private final MeanPlan plan;
  private final Shop shop;
  private final TimeGrid grid;

  /** What each job is charged for ending at each knot. */
  private final double[][] atEnd;

  /** The mean of that charge, for a start at each knot. */
  private final double[][] meanAtEnd;

  /** Returns the run's penalty, which the tuned list shares. The objective is the weighted one. */
  public static TimeIndexedPenalty of(Shop shop, RandomGenerator training) {
    return Training.shared(
        training, TimeIndexedPenalty.class, random -> fit(new MeanPlan(shop), random));
  }

  private static TimeIndexedPenalty fit(MeanPlan plan, RandomGenerator training) {
    TimeIndexedPenalty first = new TimeIndexedPenalty(plan);
    return TimeIndexedBound.refit(plan, first::subtract, training)
        ? new TimeIndexedPenalty(plan)
        : first;
  }

  private TimeIndexedPenalty(MeanPlan plan) {
    this.plan = plan;
    shop = plan.shop;
    grid = plan.grid;
    atEnd = new double[shop.count][];
    meanAtEnd = new double[shop.count][];
    for (int job = 0; job < shop.count; job++) {
      double[] charges = plan.endCharges(job);
      double[] cover = grid.cover(shop.times.get(job));
      atEnd[job] = charges;
      meanAtEnd[job] = charges.clone();
      for (int knot = 0; knot < grid.cells(); knot++) {
        for (int cell = knot; cell < grid.cells(); cell++) {
          meanAtEnd[job][knot] += cover[cell - knot] * (charges[cell + 1] - charges[cell]);
        }
      }
    }
  }

  /** Returns the prices that it charges. */
  public MeanPlan plan() {
    return plan;
  }

  /** Returns the charge for a start at a knot, apart from the job's own weight. */
  private double atKnot(int job, int knot, double length) {
    return grid.at(atEnd[job], knot + length) - meanAtEnd[job][knot];
  }

  private double charge(int job, double start, double time) {
    double position = Math.min(grid.cells(), grid.position(start));
    int knot = Math.min(grid.cells() - 1, (int) position);
    double early = atKnot(job, knot, time / grid.step());
    double late = atKnot(job, knot + 1, time / grid.step());
    return shop.weights[job] * (time - shop.means[job])
        + early
        + (position - knot) * (late - early);
  }

  @Override
  public double continuation(ShopState state, Action action, Draw draw) {
    return action instanceof Action.Start start
        ? charge(start.job(), state.view().now(), draw.value())
        : 0;
  }

  @Override
  public OptionalDouble expectedContinuation(ShopState state, Action action) {
    return OptionalDouble.of(0);
  }

  @Override
  public double total(int[] order, double[] starts, double[] path) {
    double total = 0;
    for (int job = 0; job < shop.count; job++) {
      total += charge(job, starts[job], path[job]);
    }
    return total;
  }

  @Override
  public Optional<InnerSolver> solver(SolverLimits limits) {
    TimeIndexedBound bound = new TimeIndexedBound(plan, limits);
    double processing = shop.cost(new double[shop.count], shop.means);
    return Optional.of(
        path -> InnerResult.relaxed(processing + bound.bound(shop.weights, path, this::subtract)));
  }

  @Override
  public long defaultPaths() {
    return TimeIndexedBound.defaultPaths(plan);
  }

  private void subtract(int job, double time, double[] cost) {
    double length = time / grid.step();
    for (int knot = 0; knot < cost.length; knot++) {
      cost[knot] -= atKnot(job, knot, length);
    }
  }
}
