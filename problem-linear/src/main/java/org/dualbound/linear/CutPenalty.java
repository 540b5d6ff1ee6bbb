package org.dualbound.linear;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dualbound.api.InnerResult;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.Penalty;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Draw;
import org.dualbound.linear.cuts.StageNode;
import org.dualbound.linear.cuts.StageValues;

/**
 * The penalty whose Q is the next period's cost under the cuts. Each cut lies below the mean of
 * that cost, so on finite lists no path can do better than the first cut. With short lists the
 * bound comes from other fits, and the charges only steady the policies' values.
 */
final class CutPenalty implements Penalty<Situation, Amounts> {
  /** Not tuned. Each sample is a solve from nothing, so they are few. */
  private static final int NESTED_SAMPLES = 16;

  private final StageGraph graph;
  private final StageValues values;
  private final int sign;
  private final List<Double> bounds;
  private final long paths;

  /** Takes one bound on the cost that is proven, or several that hold in the mean. */
  CutPenalty(StageGraph graph, StageValues.Saved fit, List<Double> costs, double work) {
    this.graph = graph;
    values = new StageValues(graph.listed, fit);
    sign = -graph.model.sense().sign();
    bounds = costs.stream().map(cost -> sign * cost).toList();
    double[] solves = new double[graph.sources.size()];
    for (StageNode node : graph.listed.nodes()) {
      for (int next : node.successors()) {
        solves[node.period() + 1] +=
            graph.isListed(next)
                ? graph.listed.of(next).size() + 3 * LinearPolicies.COLD_SOLVES
                : (NESTED_SAMPLES + 3) * LinearPolicies.COLD_SOLVES;
      }
    }
    Map<Integer, Long> nodes =
        graph.listed.nodes().stream()
            .collect(Collectors.groupingBy(StageNode::period, Collectors.counting()));
    double pathWork =
        fit.solveWork()
            * IntStream.range(0, solves.length)
                .mapToDouble(period -> solves[period] / nodes.getOrDefault(period - 1, 1L))
                .sum();
    long hundreds = (long) (work / (2 + graph.model.heuristics().size()) / pathWork / 100);
    paths = 100 * Math.max(1, Math.min(100, hundreds));
  }

  @Override
  public double continuation(Situation at, Amounts action, Draw draw) {
    Situation next = at.after(action, draw);
    double later =
        next.isFinal()
            ? 0
            : values.solve(graph.listed, next.node(), next.stocks(), next.drawn()).cost();
    return sign * (at.feasibleEffect(action).cost() + at.node().discount() * later);
  }

  @Override
  public OptionalDouble expectedContinuation(Situation at, Amounts action) {
    StageNode node = at.node();
    if (!node.successors().stream().allMatch(graph::isListed)) {
      return OptionalDouble.empty();
    }
    Situation.Effect effect = at.feasibleEffect(action);
    double later = 0;
    for (int i = 0; i < node.successors().size(); i++) {
      later +=
          node.chances().get(i)
              * values.mean(graph.listed, graph.node(node.successors().get(i)), effect.next());
    }
    return OptionalDouble.of(sign * (effect.cost() + node.discount() * later));
  }

  @Override
  public Optional<InnerSolver> solver(SolverLimits limits) {
    InnerResult proven = InnerResult.relaxed(bounds.get(0));
    return bounds.size() > 1 ? Optional.empty() : Optional.of(path -> proven);
  }

  @Override
  public OptionalDouble exactBound() {
    return bounds.size() > 1 ? OptionalDouble.empty() : OptionalDouble.of(bounds.get(0));
  }

  @Override
  public List<Double> sampledBounds() {
    return bounds.size() > 1 ? bounds : List.of();
  }

  @Override
  public int nestedSamples() {
    return NESTED_SAMPLES;
  }

  @Override
  public long defaultPaths() {
    return paths;
  }
}
