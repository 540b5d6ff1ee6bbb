package org.dualbound.linear;

import java.util.Optional;
import org.dualbound.api.Bracket;
import org.dualbound.api.Policy;
import org.dualbound.linear.cuts.Realization;
import org.dualbound.linear.cuts.StageNode;

/** Values a policy by following every path of a small model. */
final class TreeValue {
  /** What rounding may move a total by, as a share of it. */
  private static final double ROUNDING = 1e-9;

  private final StageGraph graph;
  private final Policy<Situation, Amounts> policy;
  private double cost;
  private double size;
  private double missed;
  private double dearest;

  private TreeValue(StageGraph graph, Policy<Situation, Amounts> policy) {
    this.graph = graph;
    this.policy = policy;
  }

  static Optional<Bracket> of(StageGraph graph, Policy<Situation, Amounts> policy) {
    TreeValue tree = new TreeValue(graph, policy);
    if (graph.unlisted() > 0
        || !graph.listed.isSmall()
        || !tree.follow(graph.node(0), graph.listed.start(), 1)) {
      return Optional.empty();
    }
    double value = -graph.model.sense().sign() * tree.cost;
    // A limit that is missed within the tolerance may have saved a high fine.
    double rounding =
        ROUNDING * (Math.abs(value) + 1e-3 * tree.size) + 4 * tree.missed * tree.dearest;
    return Optional.of(new Bracket(value - rounding, value + rounding));
  }

  /** Returns false if an action is not feasible, which the run then reports. */
  private boolean follow(StageNode from, double[] stocks, double weight) {
    for (int i = 0; i < from.successors().size(); i++) {
      StageNode node = graph.node(from.successors().get(i));
      for (Realization drawn : graph.listed.of(node.index())) {
        Situation at = new Situation(graph, node, stocks, drawn);
        Amounts action = policy.decide(at);
        Optional<Situation.Effect> effect = Optional.ofNullable(action).flatMap(at::effect);
        double share = weight * from.discount() * from.chances().get(i) * drawn.chance();
        if (effect.isEmpty() || !follow(node, effect.get().next(), share)) {
          return false;
        }
        cost += share * effect.get().cost();
        size += share * Math.abs(effect.get().cost());
        missed += share * effect.get().missed();
        dearest = Math.max(dearest, drawn.program().dearest());
      }
    }
    return true;
  }
}
