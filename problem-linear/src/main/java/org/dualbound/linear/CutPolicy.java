package org.dualbound.linear;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualbound.api.Explanation;
import org.dualbound.api.StateProfile;
import org.dualbound.api.ValuedPolicy;
import org.dualbound.linear.cuts.Realization;
import org.dualbound.linear.cuts.StageNode;
import org.dualbound.linear.cuts.StageValues;

/** Solves each period with cuts for the cost of those after it. */
final class CutPolicy implements ValuedPolicy<Situation, Amounts> {
  /** Enough paths to place a 5th percentile roughly. */
  private static final int SHOWN_PATHS = 200;

  private final StageGraph graph;
  private final StageValues values;
  private final String summary;

  CutPolicy(StageGraph graph, StageValues values, String summary) {
    this.graph = graph;
    this.values = values;
    this.summary = summary;
  }

  @Override
  public Amounts decide(Situation at) {
    if (at.isStart()) {
      return Amounts.NONE;
    }
    double[] decisions = values.solve(graph.listed, at.node(), at.stocks(), at.drawn()).decisions();
    Map<String, Double> byName = new LinkedHashMap<>();
    for (int j = 0; j < decisions.length; j++) {
      byName.put(at.drawn().program().names().get(j), decisions[j]);
    }
    Amounts whole = new Amounts(byName);
    if (at.effect(whole).isPresent()) {
      return whole;
    }
    // Cuts with huge numbers can leave too much rounding in the decisions, which a solve without
    // them mends.
    byName.keySet().retainAll(graph.listed.stocks());
    Amounts stocks = new Amounts(byName);
    return at.effect(stocks).isPresent() ? stocks : Amounts.NONE;
  }

  @Override
  public OptionalDouble value(Situation at, Amounts action) {
    return at.effect(action).stream()
        .mapToDouble(
            effect ->
                -graph.model.sense().sign()
                    * (effect.cost() + values.pool(at.node().index()).height(effect.next())))
        .findFirst();
  }

  @Override
  public Optional<Explanation> explain() {
    List<List<Object>> rows = new ArrayList<>();
    for (StateProfile each : profiles()) {
      each.periods()
          .forEach(
              at ->
                  rows.add(
                      List.of(
                          at.period(), each.name(), at.p5(), at.median(), at.p95(), at.worth())));
    }
    rows.sort(Comparator.comparingInt(row -> (Integer) row.get(0)));
    return Optional.of(
        new Explanation(
            summary
                + " The table gives the states that each period hands on, and what it takes one more unit to be worth.",
            List.of("period", "state", "p5", "median", "p95", "worth"),
            rows));
  }

  @Override
  public List<StateProfile> profiles() {
    int periods = graph.sources.size();
    List<List<double[]>> levels =
        Stream.<List<double[]>>generate(ArrayList::new).limit(periods).toList();
    double[][] worths = new double[periods][graph.listed.stocks().size()];
    RandomGenerator random = new SplittableRandom(0);
    for (int path = 0; path < SHOWN_PATHS; path++) {
      double[] stocks = graph.listed.start();
      for (StageNode node = graph.node(0); !node.isLast(); ) {
        node = graph.node(node.successor(random.nextDouble()));
        Realization drawn = graph.sample(node, random);
        stocks =
            drawn.program().nextStocks(values.solve(graph.listed, node, stocks, drawn).decisions());
        levels.get(node.period()).add(stocks);
        double[] cut = values.pool(node.index()).highest(stocks);
        for (int k = 0; k < stocks.length; k++) {
          worths[node.period()][k] -= cut[k];
        }
      }
    }
    return IntStream.range(0, worths[0].length)
        .mapToObj(
            k ->
                new StateProfile(
                    graph.listed.stocks().get(k),
                    IntStream.range(0, periods)
                        .filter(period -> !levels.get(period).isEmpty())
                        .mapToObj(
                            period -> {
                              double[] sorted =
                                  levels.get(period).stream()
                                      .mapToDouble(stocks -> stocks[k])
                                      .sorted()
                                      .toArray();
                              int count = sorted.length;
                              return new StateProfile.Spread(
                                  period,
                                  sorted[count / 20],
                                  sorted[count / 2],
                                  sorted[count - 1 - count / 20],
                                  worths[period][k] / count + 0.0);
                            })
                        .toList()))
        .toList();
  }
}
