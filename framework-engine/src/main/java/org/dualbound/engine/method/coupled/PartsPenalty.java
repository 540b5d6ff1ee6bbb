package org.dualbound.engine.method.coupled;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.CoupledModel.State;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.budget.Workers;
import org.dualbound.engine.graph.DerivedPenalty;

/**
 * The bounds that go part by part. Where one charges, Q is the reward plus the parts' values and
 * the budgets' worth once the next event is seen, so its mean is exact.
 */
record PartsPenalty(PartValues values, Bound bound, OptionalDouble exactBound)
    implements DerivedPenalty<State, Decision> {
  /** How the inner problem is bounded. */
  enum Bound {
    /** Charges, and keeps the fitted prices, at which every path gives the Lagrangian bound. */
    LAGRANGIAN,
    /** Charges, and prices the links anew on each path. */
    REPRICED,
    /** Charges nothing, and prices the links anew on each path. */
    NONE
  }

  /** On airline networks, four leave a gap 2% wider, and 24 one that is 3% narrower. */
  private static final int SWEEPS = 6;

  /** This bound is only there to compare with, so it gets a sweep each way. */
  private static final int SWEEPS_FOR_NONE = 2;

  /** What a run's paths ask for. */
  private static final double WORK = 0.03 * Budget.RUN;

  private static final long LEAST_PATHS = 100;

  // Two sweeps close 1% of a bandit's gap and an eighth of a hotel year's, for most of the run.
  private static final double WORTHWHILE = 0.2;
  private static final int TRIAL_PATHS = 2;

  static PartsPenalty of(PartValues values, Bound bound, Workers workers) {
    return new PartsPenalty(
        values,
        bound,
        bound == Bound.LAGRANGIAN
            ? OptionalDouble.of(values.parts.sign * values.bound(workers))
            : OptionalDouble.empty());
  }

  boolean charges() {
    return bound != Bound.NONE;
  }

  @Override
  public double continuation(State state, Decision decision, Draw draw) {
    if (!charges()) {
      return 0;
    }
    CoupledModel model = values.parts.model;
    State next = model.next(state, decision, draw);
    double later = model.isFinal(next) ? 0 : valueOf(next);
    return model.reward(state, decision, draw)
        + values.parts.sign * model.discount(state, decision) * later;
  }

  private double valueOf(State state) {
    int period = state.period();
    int[] own = statesOfParts(state);
    int index = values.parts.index(period, state.event());
    int[] members = members(period, index);
    double sum = values.worth(values.parts.stages.of(period), index);
    double[] ofActions = new double[values.parts.mostActions];
    for (int part = 0; part < members.length; part++) {
      sum +=
          members[part] < 0
              ? ofUnconcerned(period, part, own[part])
              : values.ofMember(period, index, members[part], own[part], ofActions);
    }
    return sum;
  }

  @Override
  public OptionalDouble expectedContinuation(State state, Decision decision) {
    if (!charges()) {
      return OptionalDouble.of(0);
    }
    Decomposition parts = values.parts;
    int period = state.period();
    int[] own = statesOfParts(state);
    double sum = period + 1 < parts.periods ? values.meanWorth[parts.stages.of(period + 1)] : 0;
    if (period < 0) {
      for (int part = 0; part < parts.parts; part++) {
        sum += values.byKind[parts.copies.kindOf[part]][0][own[part]];
      }
      return OptionalDouble.of(parts.sign * sum);
    }
    sum *= parts.discount;
    int index = parts.index(period, state.event());
    int[] members = members(period, index);
    for (int part = 0; part < members.length; part++) {
      sum +=
          members[part] < 0
              ? ofUnconcerned(period, part, own[part])
              : ofAction(
                  period,
                  part,
                  parts.table(parts.stages.of(period), index, members[part]),
                  own[part],
                  parts.action(part, decision));
    }
    return OptionalDouble.of(parts.sign * sum);
  }

  private double ofUnconcerned(int period, int part, int state) {
    return ofAction(
        period, part, values.parts.of(part).unconcerned[values.parts.stages.of(period)], state, 0);
  }

  private double ofAction(int period, int part, StepTable table, int state, int action) {
    double[] ofActions = new double[table.actions()];
    values.ofActions(period, part, table, state, ofActions);
    return ofActions[action];
  }

  private int[] statesOfParts(State state) {
    int[] all = state.parts();
    return IntStream.range(0, values.parts.parts)
        .map(part -> values.parts.state(part, all))
        .toArray();
  }

  /** Returns which member of an event's coupling each part is, or -1. */
  private int[] members(int period, int index) {
    int[] members = new int[values.parts.parts];
    Arrays.fill(members, -1);
    int[] concerned = values.parts.layouts[values.parts.stages.of(period)].couplings[index].parts;
    for (int member = 0; member < concerned.length; member++) {
      members[concerned[member]] = member;
    }
    return members;
  }

  @Override
  public Optional<InnerSolver> solver(SolverLimits limits) {
    if (isProven()) {
      return Optional.empty();
    }
    long sweeps =
        limits.effort().isPresent()
            ? (long) (limits.effort().getAsLong() / values.parts.workOnPath)
            : charges() ? SWEEPS : SWEEPS_FOR_NONE;
    return Optional.of(new Repricer(values, charges(), sweeps));
  }

  @Override
  public long defaultPaths() {
    Decomposition parts = values.parts;
    // Values between knots are worked out at each visit, which about doubles a path's time.
    double pass = parts.workOnPath * (parts.stages.arePeriods() ? 1 : 2);
    double work =
        isProven()
            ? parts.workOfSimulation()
            : pass * ((bound == Bound.REPRICED ? SWEEPS : SWEEPS_FOR_NONE) + 2);
    return Math.min(
        DerivedPenalty.super.defaultPaths(),
        Math.max(LEAST_PATHS, (long) (WORK / work) / 100 * 100));
  }

  /**
   * Returns whether a default run should price the links on each path. Where that is costly it
   * leaves few paths for the policies, so it must then close a good share of the gap on training
   * paths.
   */
  static boolean isWorthRepricing(PartValues balanced, TrainingPaths paths) {
    Decomposition parts = balanced.parts;
    if (LEAST_PATHS * (SWEEPS + 2) * parts.workOnPath <= WORK) {
      return true;
    }
    double bound =
        paths.mean(
            TRIAL_PATHS,
            () -> {
              Repricer solver = new Repricer(balanced, true, SWEEPS_FOR_NONE);
              return path -> parts.sign * solver.solve(path).bound();
            });
    return balanced.total() - bound
        >= WORTHWHILE
            * (balanced.total() - paths.valueOfPolicy(new PricedPolicy(balanced), balanced));
  }

  @Override
  public boolean isProven() {
    return bound == Bound.LAGRANGIAN;
  }

  @Override
  public double rounding() {
    return charges() ? values.rounding() : 0;
  }
}
