package org.dualbound.engine.run.batch;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dualbound.api.Guarantee;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.engine.RunException;
import org.dualbound.engine.graph.Charger;
import org.dualbound.engine.graph.DerivedPenalty;
import org.dualbound.engine.graph.InnerSearch;
import org.dualbound.engine.graph.SharedSearch;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.plan.Lineup;
import org.dualbound.engine.run.paths.PathCursor;
import org.jspecify.annotations.Nullable;

/** One penalty on one thread: solves its inner problem, and checks the result against policies. */
final class BoundRun {
  /** Two values that differ by less than this share of their terms differ by rounding only. */
  private static final double ROUNDING = 1e-9;

  private final Plugin<?> penalty;
  private final int index;
  private final Columns columns;
  private final int sign;
  private final InnerSolver solver;
  private final OptionalDouble askedTolerance;
  private final @Nullable Guarantee guarantee;
  private final int guaranteeColumn;
  private final double ownRounding;
  private final double precision;

  /** Whether the bound holds on each path, and not just in the mean. */
  private final boolean pathwise;

  /** How far rounding may have moved the values of the current path. */
  private double carried;

  /**
   * Whether an inner problem was too large. The run then drops this bound, so none is tried again.
   */
  private boolean refused;

  <S, V, A> BoundRun(
      Lineup<S, V, A> lineup,
      int index,
      Columns columns,
      PathCursor cursor,
      Charger<S, A> charger,
      SharedSearch<S, V, A> shared) {
    Plugin<Penalty<S, A>> plugin = lineup.penalties().get(index);
    penalty = plugin;
    this.index = index;
    this.columns = columns;
    sign = lineup.loaded().process().sense().sign();
    Optional<InnerSolver> own =
        lineup.setup().solver(plugin, cursor, Lineup.limits(lineup.settings()));
    DerivedPenalty<S, A> derived = DerivedPenalty.of(plugin.value());
    ownRounding = derived.rounding();
    precision = cursor.sources().precision();
    OptionalDouble apart =
        plugin.call("being set up", plugin.value()::sampledBounds).stream()
            .mapToDouble(Double::doubleValue)
            .average();
    pathwise = !cursor.sources().isEndless() && apart.isEmpty();
    if (apart.isPresent()) {
      solver = path -> InnerResult.solved(apart.getAsDouble());
    } else if (derived.isProven()) {
      InnerResult proven = InnerResult.solved(derived.exactBound().orElseThrow());
      solver = path -> proven;
    } else if (own.isPresent()) {
      solver = own.get();
    } else if (cursor.sources().unlistable().isPresent()
        && lineup.setup().structure().branching().isEmpty()
        && !lineup.setup().structure().restricts(plugin)) {
      var model = lineup.loaded().model();
      solver =
          path ->
              InnerResult.solved(
                  model.call("solving an inner problem", () -> shared.solve(charger)));
    } else {
      var model = lineup.loaded().model();
      var search =
          new InnerSearch<>(model.value(), cursor, charger, lineup.settings().stateLimit());
      solver = path -> InnerResult.solved(model.call("solving an inner problem", search::solve));
    }
    askedTolerance = lineup.settings().tolerance();
    guarantee = plugin.call("being set up", plugin.value()::guarantee).orElse(null);
    guaranteeColumn = columns.guarantee(columns.guarantees().indexOf(plugin.id()));
  }

  /**
   * Solves a path that the policies have just run on, and fills this penalty's columns.
   *
   * @param magnitude the size of typical values, for paths whose own values cancel to about zero
   */
  void run(double[] path, List<PolicyRun> policies, double magnitude, double[] rows, int row) {
    if (refused) {
      columns.blank(index, rows, row);
      return;
    }
    InnerResult result;
    double tolerance;
    try {
      result = solver.solve(path);
      tolerance = askedTolerance.orElse(solver.tolerance());
      if (!Double.isFinite(result.bound())) {
        throw new IllegalStateException("Its bound is " + result.bound() + ". Prove a finite one.");
      }
    } catch (LimitException tooLarge) {
      refused = true;
      columns.blank(index, rows, row);
      return;
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
      throw penalty.blame("solving an inner problem", thrown);
    }
    double bound = result.bound();
    double size = magnitude + Math.abs(bound);
    rows[row + columns.chargeRounding(index)] += ownRounding + precision * Math.abs(bound);
    carried = rows[row + columns.chargeRounding(index)];
    for (int policy = 0; policy < columns.policies().size(); policy++) {
      carried += rows[row + columns.rewardRounding(policy)];
    }
    double best = Double.isNaN(result.best()) ? Double.NEGATIVE_INFINITY : sign * result.best();
    if (best - sign * bound > ROUNDING * size + 4 * carried) {
      throw beaten(bound, "its own solution", result.best());
    }
    for (PolicyRun policy : pathwise ? policies : List.<PolicyRun>of()) {
      double value = policy.penalized(index) + policy.bonus(index);
      if (sign * (value - bound) > rounding(size, policy)) {
        throw beaten(bound, "the " + policy.policy(), value);
      }
      if (sign * value > best) {
        best = sign * value;
      }
    }
    double slack = Math.max(0, sign * bound - best);
    rows[row + columns.bound(index)] = bound;
    rows[row + columns.best(index)] = Double.isFinite(slack) ? bound - sign * slack : Double.NaN;
    rows[row + columns.solved(index)] =
        slack
                    <= tolerance * Math.max(Math.abs(bound), Math.abs(bound - sign * slack))
                        + ROUNDING * size
                        + 4 * carried
                && Double.isFinite(slack)
            ? 1
            : 0;
    if (guarantee != null) {
      rows[row + guaranteeColumn] = checkedLimit(guarantee, path, policies, bound, size);
    }
  }

  private double checkedLimit(
      Guarantee theorem, double[] path, List<PolicyRun> policies, double bound, double size) {
    double limit;
    try {
      limit = theorem.limit().applyAsDouble(path);
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
      throw penalty.blame("computing its guarantee", thrown);
    }
    for (PolicyRun policy : policies) {
      if (theorem.pathwise() && policy.policy().id().equals(theorem.policy())) {
        double gap = sign * (bound - policy.penalized(index));
        if (!(gap <= limit + rounding(size + Math.abs(limit), policy))) {
          throw new RunException(
              "The %s breaks its guarantee: its gap to the %s is %s, above the limit %s. Its solver, simulator or guarantee is wrong; 'dualbound check' may tell which."
                  .formatted(penalty, policy.policy(), gap, limit));
        }
      }
    }
    return limit;
  }

  private double rounding(double size, PolicyRun policy) {
    return ROUNDING * (size + Math.abs(policy.reward()) + Math.abs(policy.charge(index)))
        + 4 * carried;
  }

  private RunException beaten(double bound, String rival, double value) {
    return new RunException(
        "The %s gave the inner bound %s, but %s reaches %s, so the bound is not proven. Its solver or the simulator is wrong; 'dualbound check' may tell which."
            .formatted(penalty, bound, rival, value));
  }
}
