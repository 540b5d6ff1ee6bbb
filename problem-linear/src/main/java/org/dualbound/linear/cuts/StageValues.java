package org.dualbound.linear.cuts;

import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.linear.lp.CutPool;
import org.dualbound.linear.lp.StageSolver;
import org.dualbound.linear.lp.StageSolver.Ending;

/** A pool of cuts for each node, and what follows from them. Values are costs. */
public final class StageValues {
  /**
   * The cuts as plain data.
   *
   * @param cuts for each node, its cuts
   * @param solveWork the mean operations of a solve among like ones
   */
  public record Saved(List<List<double[]>> cuts, double solveWork) {}

  private final List<CutPool> pools;

  StageValues(Lattice lattice) {
    pools = lattice.nodes().stream().map(node -> new CutPool(lattice.stocks().size())).toList();
  }

  public StageValues(Lattice lattice, Saved saved) {
    this(lattice);
    for (int node = 0; node < pools.size(); node++) {
      saved.cuts().get(node).forEach(pools.get(node)::add);
    }
  }

  Saved saved(double solveWork) {
    return new Saved(
        pools.stream()
            .map(pool -> IntStream.range(0, pool.size()).mapToObj(pool::cut).toList())
            .toList(),
        solveWork);
  }

  public CutPool pool(int node) {
    return pools.get(node);
  }

  /**
   * Solves a period from nothing, so that the answer depends on no earlier one. Its decisions are
   * feasible.
   */
  public StageSolver solve(Lattice lattice, StageNode node, double[] stocks, Realization drawn) {
    StageSolver solver = new StageSolver(drawn.program(), pool(node.index()));
    if (solver.solve(drawn.program(), stocks) == Ending.INFEASIBLE) {
      throw lattice.fault(Ending.INFEASIBLE, node, stocks, drawn.draws());
    }
    return solver;
  }

  /** Returns the mean cost of a node and all after it, over its list. */
  public double mean(Lattice lattice, StageNode node, double[] stocks) {
    List<Realization> list = lattice.of(node.index());
    StageSolver solver = new StageSolver(list.get(0).program(), pool(node.index()));
    double mean = 0;
    for (Realization drawn : list) {
      if (solver.solve(drawn.program(), stocks) == Ending.INFEASIBLE) {
        throw lattice.fault(Ending.INFEASIBLE, node, stocks, drawn.draws());
      }
      mean += drawn.chance() * solver.cost();
    }
    return mean;
  }
}
