package org.dualbound.scheduling;

import java.util.Optional;
import java.util.OptionalDouble;
import org.dualbound.api.Guarantee;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Draw;
import org.dualbound.scheduling.exact.PairwiseDelays;
import org.dualbound.scheduling.solver.ConstrainedSolver;
import org.dualbound.scheduling.solver.DeterministicSolver;
import org.dualbound.scheduling.solver.MakespanSolver;
import org.dualbound.scheduling.solver.MeanPlan;
import org.dualbound.scheduling.solver.TimeIndexedBound;
import org.jspecify.annotations.Nullable;

/**
 * A penalty that makes the weight on a job's start time depend on the job's own time. The penalized
 * cost of a job with weight w, start S and time p is {@code w p + w S f(p) / E f(p)}. No policy
 * knows p when it picks S, so the mean is unchanged for any shape f.
 *
 * <p>The inner problem is deterministic scheduling with those weights, for which this class brings
 * a solver. So a {@link Shape} is all that a new penalty of this kind needs, at any size and for
 * continuous times too, with or without releases and predecessors.
 */
public final class StartWeightPenalty implements Penalty<ShopState, Action>, ConstraintAware {
  /** A function f of each job's time. Both methods are pure, and are called from many threads. */
  public interface Shape {
    /** Returns f at this time of this job. It must be finite and not negative. */
    double value(int job, double time);

    /** Returns the exact mean of f over the job's time. If it is zero, the job is not penalized. */
    double mean(int job);
  }

  private interface WeightedStarts {
    InnerResult solve(double[] weights, double[] times, double constant);
  }

  private enum Kind {
    NONE,
    START_TIME,
    SHAPED
  }

  private final Scheduling model;
  private final Shape shape;
  private final Kind kind;

  /** Each job's weight over its shape's mean, or NaN if the job is not penalized. */
  private final double[] factor;

  private @Nullable MeanPlan plan;

  /**
   * Creates a penalty of any shape.
   *
   * @throws LimitException if the objective is the makespan, which weighs no start
   */
  public StartWeightPenalty(Scheduling model, Shape shape) {
    this(model, shape, Kind.SHAPED);
  }

  private StartWeightPenalty(Scheduling model, Shape shape, Kind kind) {
    if (kind != Kind.NONE) {
      model.requireWeights();
    }
    this.model = model;
    this.shape = shape;
    this.kind = kind;
    factor = new double[model.weights.length];
    for (int job = 0; job < factor.length; job++) {
      double mean = checked(shape.mean(job), job);
      factor[job] = mean > 0 ? model.weights[job] / mean : Double.NaN;
    }
  }

  /** Returns the penalty that charges nothing, f(p) = 1, for the perfect-information bound. */
  public static StartWeightPenalty none(Scheduling model) {
    Shape constant =
        new Shape() {
          @Override
          public double value(int job, double time) {
            return 1;
          }

          @Override
          public double mean(int job) {
            return 1;
          }
        };
    return new StartWeightPenalty(model, constant, Kind.NONE);
  }

  /** Returns the penalty (33), f(p) = p. */
  public static StartWeightPenalty startTime(Scheduling model) {
    Shape linear =
        new Shape() {
          @Override
          public double value(int job, double time) {
            return time;
          }

          @Override
          public double mean(int job) {
            return model.means[job];
          }
        };
    return new StartWeightPenalty(model, linear, Kind.START_TIME);
  }

  private double checked(double value, int job) {
    if (value >= 0 && value < Double.POSITIVE_INFINITY) {
      return value;
    }
    throw new IllegalArgumentException(
        "The penalty's shape gives "
            + value
            + " for the job '"
            + model.sourceName(job)
            + "'. It must be finite and not negative.");
  }

  private double startWeight(int job, double time) {
    return Double.isNaN(factor[job])
        ? model.weights[job]
        : factor[job] * checked(shape.value(job, time), job);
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

  private double charge(int job, double start, double time) {
    return (model.weights[job] - startWeight(job, time)) * start;
  }

  double totalCharge(double[] starts, double[] path) {
    double total = 0;
    for (int job = 0; job < starts.length; job++) {
      total += charge(job, starts[job], path[job]);
    }
    return total;
  }

  @Override
  public Optional<InnerSolver> solver(SolverLimits limits) {
    if (model.shop.makespan) {
      return Optional.of(new MakespanSolver(model.shop, limits));
    }
    boolean thorough = kind == Kind.SHAPED;
    WeightedStarts solver =
        model.shop.isPlain()
            ? new DeterministicSolver(model.shop.machines, model.byRatio, limits, thorough)::solve
            : new ConstrainedSolver(
                    model.shop,
                    model.byRatio,
                    usesPrices() && (thorough || limits.effort().isPresent()) ? plan() : null,
                    limits)
                ::solve;
    double[] startWeights = new double[factor.length];
    return Optional.of(
        path -> {
          double processing = 0;
          for (int job = 0; job < startWeights.length; job++) {
            startWeights[job] = startWeight(job, path[job]);
            processing += model.weights[job] * path[job];
          }
          return solver.solve(startWeights, path, processing);
        });
  }

  private boolean usesPrices() {
    return factor.length > ConstrainedSolver.MOST_JOBS_SEARCHED && MeanPlan.fits(model.shop);
  }

  private synchronized MeanPlan plan() {
    if (plan == null) {
      plan = new MeanPlan(model.shop);
    }
    return plan;
  }

  /**
   * With a machine for every job, all start at once. On one machine, (33) leaves every ratio of
   * weight to time at its mean, so the clairvoyant follows WSEPT.
   */
  @Override
  public OptionalDouble exactBound() {
    if (!model.shop.isPlain()) {
      return OptionalDouble.empty();
    }
    if (model.machines() >= factor.length || (model.machines() == 1 && kind == Kind.START_TIME)) {
      return OptionalDouble.of(model.listCost(model.byRatio));
    }
    return model.machines() == 1 && kind == Kind.NONE
        ? PairwiseDelays.clairvoyantCost(model.weights, model.sources())
        : OptionalDouble.empty();
  }

  /**
   * Returns (19) for {@link #startTime}, unless some variance is infinite or there are constraints.
   */
  @Override
  public Optional<Guarantee> guarantee() {
    if (kind != Kind.START_TIME || !model.shop.isPlain()) {
      return Optional.empty();
    }
    double variation = 0;
    double weightedTime = 0;
    for (Job job : model.jobs()) {
      double mean = job.time().mean();
      if (mean > 0) {
        variation = Math.max(variation, job.time().variance() / mean / mean);
        weightedTime += job.weight() * mean;
      }
    }
    double limit = (1 - 1.0 / model.machines()) / 2 * (1 + variation) * weightedTime;
    return Double.isFinite(limit)
        ? Optional.of(new Guarantee("wsept", path -> limit, false))
        : Optional.empty();
  }

  /** Returns 10,000, or fewer where a path is costly. */
  @Override
  public long defaultPaths() {
    if (model.shop.makespan) {
      return MakespanSolver.defaultPaths(model.shop);
    }
    if (model.shop.hasConstraints()) {
      return kind == Kind.SHAPED && usesPrices()
          ? TimeIndexedBound.defaultPaths(plan())
          : model.pathsFor(2_000_000);
    }
    if (kind != Kind.SHAPED) {
      return model.pathsFor(20_000_000);
    }
    boolean costlySearch =
        factor.length > 12 && factor.length <= DeterministicSolver.MOST_JOBS_SEARCHED;
    return costlySearch ? 5000 : model.pathsFor(2_000_000);
  }
}
