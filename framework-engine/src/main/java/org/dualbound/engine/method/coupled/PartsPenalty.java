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
import org.dualbound.engine.graph.DerivedPenalty;

/**
 * The bounds that go part by part. Where one charges, Q is the reward plus the parts' values and
 * the budgets' worth once the next event is seen, so its mean is exact.
 */
record PartsPenalty(PartValues values, Bound bound) implements DerivedPenalty<State, Decision> {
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
    double sum = values.worth(period, index);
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
    double sum = period + 1 < parts.periods ? values.meanWorth[period + 1] : 0;
    if (period < 0) {
      for (int part = 0; part < parts.parts; part++) {
        sum += values.after(period, part)[own[part]];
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
              : values.ofAction(
                  period,
                  part,
                  parts.table(period, index, members[part]),
                  own[part],
                  parts.action(part, decision));
    }
    return OptionalDouble.of(parts.sign * sum);
  }

  private double ofUnconcerned(int period, int part, int state) {
    return values.ofAction(period, part, values.parts.of(part).unconcerned[period], state, 0);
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
    int[] concerned = values.parts.layouts[period].couplings[index].parts;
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
  public OptionalDouble exactBound() {
    return bound == Bound.LAGRANGIAN
        ? OptionalDouble.of(values.parts.sign * (values.total() + values.rounding()))
        : OptionalDouble.empty();
  }

  @Override
  public long defaultPaths() {
    int sweeps = bound == Bound.REPRICED ? SWEEPS : SWEEPS_FOR_NONE;
    long affordable = (long) (WORK / (values.parts.workOnPath * (sweeps + 2))) / 100 * 100;
    return Math.min(DerivedPenalty.super.defaultPaths(), Math.max(LEAST_PATHS, affordable));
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
