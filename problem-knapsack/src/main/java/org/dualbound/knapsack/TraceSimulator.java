package org.dualbound.knapsack;

import java.util.List;
import java.util.Optional;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Simulator;
import org.dualbound.knapsack.solver.Trace;
import org.dualbound.knapsack.solver.TracePenalty;
import org.dualbound.knapsack.solver.TracePolicy;
import org.dualbound.knapsack.solver.TracePolicy.Walker;

/** Lets a policy write its trace, and then each penalty read it. */
final class TraceSimulator implements Simulator {
  private final Packing model;
  private final Walker walker;
  private final TracePenalty[] penalties;
  private final Trace trace;

  private TraceSimulator(Packing model, Walker walker, TracePenalty[] penalties) {
    this.model = model;
    this.walker = walker;
    this.penalties = penalties;
    this.trace = new Trace(model.instance);
  }

  /** Returns a simulator, if the policy can do without states and all charges can be found. */
  static Optional<Simulator> of(
      Packing model, Policy<State, Integer> policy, List<Penalty<State, Integer>> penalties) {
    return walker(policy)
        .flatMap(
            walker -> {
              TracePenalty[] fast =
                  penalties.stream()
                      .flatMap(penalty -> onTraces(model, penalty).stream())
                      .toArray(TracePenalty[]::new);
              return fast.length == penalties.size()
                  ? Optional.of(new TraceSimulator(model, walker, fast))
                  : Optional.empty();
            });
  }

  private static Optional<TracePenalty> onTraces(Packing model, Penalty<State, Integer> penalty) {
    if (penalty instanceof ItemValuePenalty shaped) {
      return Optional.of(shaped::charges);
    }
    return penalty instanceof TracePenalty fast
        ? Optional.of(fast)
        : ReplayedPenalty.of(model, penalty);
  }

  private static Optional<Walker> walker(Policy<State, Integer> policy) {
    if (policy instanceof FixedOrder fixed) {
      int[] order = fixed.order().stream().mapToInt(Integer::intValue).toArray();
      return Optional.of((path, trace) -> trace.follow(order, path));
    }
    return policy instanceof TracePolicy fast ? Optional.of(fast.walker()) : Optional.empty();
  }

  @Override
  public double run(double[] path, double[] charges, double[] bonuses) {
    trace.clear();
    walker.walk(path, trace);
    for (int i = 0; i < penalties.length; i++) {
      charges[i] = penalties[i].charges(trace, path);
      bonuses[i] = penalties[i].bonuses(trace);
    }
    return model instanceof Covering covering
        ? trace.value(trace.length()) + covering.costToFinish(trace.room())
        : trace.fittedValue();
  }
}
