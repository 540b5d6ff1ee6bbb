package org.dualbound.linear;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.dualbound.api.noise.Draw;
import org.dualbound.linear.cuts.Realization;
import org.dualbound.linear.cuts.StageNode;
import org.dualbound.linear.lp.CutPool;
import org.dualbound.linear.lp.StageProgram;
import org.dualbound.linear.lp.StageSolver;
import org.jspecify.annotations.Nullable;

/**
 * What a policy of a linear model sees: the period, the regime, the states, and the period's draws.
 * It compares by value.
 */
public final class Situation {
  /** What an action leads to. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Effect(Amounts action, double cost, double[] next, double missed) {}

  private final StageGraph graph;
  private final StageNode node;
  private final double[] stocks;

  /** Null before the first period and after the last. */
  private final @Nullable Realization drawn;

  /** Several calls in a row ask about one action, and filling it in takes a solve. */
  private volatile @Nullable Effect latest;

  Situation(StageGraph graph, StageNode node, double[] stocks, @Nullable Realization drawn) {
    this.graph = graph;
    this.node = node;
    this.stocks = stocks;
    this.drawn = drawn;
  }

  /** Returns the period, from zero. */
  public int period() {
    return node.period();
  }

  /** Returns the state of the Markov chain. */
  public int regime() {
    return node.regime();
  }

  /** Returns the value that this period was handed for a state. */
  public double state(String name) {
    int place = graph.listed.stocks().indexOf(name);
    if (place < 0) {
      throw new IllegalArgumentException(
          "There is no state '" + name + "'. Name one of " + graph.listed.stocks() + ".");
    }
    return stocks[place];
  }

  /** Returns what the step drew in this period, in its order. */
  public List<Double> draws() {
    return drawn == null ? List.of() : drawn.draws();
  }

  StageGraph graph() {
    return graph;
  }

  StageNode node() {
    return node;
  }

  double[] stocks() {
    return stocks;
  }

  Realization drawn() {
    return Objects.requireNonNull(drawn);
  }

  boolean isStart() {
    return node.index() == 0;
  }

  boolean isFinal() {
    return drawn == null && !isStart();
  }

  /** Returns what an action leads to, if it is feasible. */
  Optional<Effect> effect(Amounts action) {
    Effect known = latest;
    if (known != null && known.action().byName().equals(action.byName())) {
      return Optional.of(known);
    }
    if (drawn == null) {
      return Optional.of(new Effect(action, 0, stocks, 0))
          .filter(effect -> isStart() && action.byName().isEmpty());
    }
    StageProgram program = drawn.program();
    double[] values =
        program.names().stream()
            .mapToDouble(name -> action.byName().getOrDefault(name, Double.NaN))
            .toArray();
    long given = Arrays.stream(values).filter(Double::isFinite).count();
    if (given < action.byName().size()) {
      return Optional.empty();
    }
    if (given < values.length) {
      StageProgram rest = program.fixing(values);
      StageSolver solver = new StageSolver(rest, new CutPool(stocks.length));
      if (solver.solve(rest, stocks) == StageSolver.Ending.INFEASIBLE) {
        return Optional.empty();
      }
      values = solver.decisions();
    }
    double missed = program.missed(stocks, values);
    if (Double.isInfinite(missed)) {
      return Optional.empty();
    }
    Effect found =
        new Effect(action, program.cost(stocks, values), program.nextStocks(values), missed);
    latest = found;
    return Optional.of(found);
  }

  Effect feasibleEffect(Amounts action) {
    return effect(action)
        .orElseThrow(
            () ->
                action.byName().isEmpty()
                    ? graph.listed.fault(StageSolver.Ending.INFEASIBLE, node, stocks, draws())
                    : new IllegalArgumentException(action + " is not feasible in " + this + "."));
  }

  /**
   * Moves on. The first uniform number picks the regime, and the others are where the step's laws
   * are read.
   */
  Situation after(Amounts action, Draw uniforms) {
    double[] next = feasibleEffect(action).next();
    if (node.isLast()) {
      return new Situation(graph, node, next, null);
    }
    StageNode successor = graph.node(node.successor(uniforms.get(0)));
    int[] used = {1};
    // A step may draw more often than it was seen to. Those numbers are seeded by the last.
    RandomGenerator more =
        new SplittableRandom(Double.doubleToLongBits(uniforms.get(uniforms.size() - 1)));
    return new Situation(
        graph,
        successor,
        next,
        graph.play(
            successor,
            law ->
                used[0] < uniforms.size()
                    ? law.quantile(uniforms.get(used[0]++))
                    : law.sample(more)));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Situation at
        && node.index() == at.node.index()
        && isFinal() == at.isFinal()
        && Arrays.equals(stocks, at.stocks)
        && draws().equals(at.draws());
  }

  @Override
  public int hashCode() {
    return Objects.hash(node.index(), Arrays.hashCode(stocks), draws());
  }

  @Override
  public String toString() {
    return "%s, with %s = %s and the draws %s"
        .formatted(node.name(), graph.listed.stocks(), Arrays.toString(stocks), draws());
  }
}
