package org.dualbound.linear.cuts;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dualbound.api.InputException;
import org.dualbound.linear.lp.StageSolver;

/**
 * A linear model in which each node has a finite list of realizations.
 *
 * @param nodes the root first, and then by period
 * @param lists for each node, its realizations; none for the root
 * @param stocks the stocks' names
 * @param initial their first values
 */
public record Lattice(
    List<StageNode> nodes,
    List<List<Realization>> lists,
    List<String> stocks,
    List<Double> initial) {
  /** A tree is walked whole if that takes no more operations than about a second. */
  private static final double SMALL = 1e9;

  /** A solve from nothing takes about this many pivots' work. It is an estimate. */
  public static final int COLD_PIVOTS = 40;

  public double[] start() {
    return initial.stream().mapToDouble(Double::doubleValue).toArray();
  }

  public List<Realization> of(int node) {
    return lists.get(node);
  }

  /** Returns whether every path can be followed. */
  public boolean isSmall() {
    return treeWork() <= SMALL;
  }

  /** Returns the operations of following every path. */
  double treeWork() {
    double[] below = new double[nodes.size()];
    for (int node = nodes.size() - 1; node >= 0; node--) {
      for (int next : nodes.get(node).successors()) {
        below[node] +=
            of(next).size()
                * (below[next] + COLD_PIVOTS * (double) of(next).get(0).program().pivotWork());
      }
    }
    return below[0];
  }

  /** Returns the error for a period that has no best decision. */
  public InputException fault(
      StageSolver.Ending ending, StageNode node, double[] handed, List<Double> draws) {
    String where =
        "%s, with the state %s and the draws %s"
            .formatted(
                node.name(),
                IntStream.range(0, handed.length)
                    .mapToObj(k -> stocks.get(k) + " = " + (float) handed[k])
                    .collect(Collectors.joining(", ", "{", "}")),
                draws);
    return new InputException(
        ending == StageSolver.Ending.INFEASIBLE
            ? "No decision is feasible in "
                + where
                + ". Every state that the periods before allow must have one: add a decision that covers a shortfall or an excess at a high cost, or limit the state."
            : "The decisions are unbounded in "
                + where
                + ". Give finite limits to those that can gain without end.");
  }
}
