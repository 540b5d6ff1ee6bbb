package org.dualbound.engine.method.coupled;

import com.google.common.collect.ObjectArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualbound.api.coupled.Link;

/**
 * The links of one period and event, on arrays. Its <em>members</em> are the parts that may act.
 * They are listed by <em>group</em>: those that share a decision, or else one part alone.
 */
final class Coupling {
  /**
   * What one group draws on one budget.
   *
   * @param amounts by action
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Use(int group, int budget, double[] amounts) {}

  /** Each member's part. */
  final int[] parts;

  /** Each group's first member, and then the number of members. */
  final int[] firstMember;

  /** Each group's number of actions. */
  final int[] actions;

  /**
   * The <em>setups</em>: groups whose one action uses up several budgets. That is how a shared
   * fixed cost is said: the action saves it, and bars the others from acting.
   */
  final int[] setups;

  final Link.Budget[] budgets;
  final Use[][] usesOfGroup;
  final Use[][] usesOfBudget;

  /** Lays out links that the model has found to be well formed. */
  Coupling(List<Link> links, int[] actionsOfPart, boolean everyPartActs) {
    List<List<Integer>> groups = new ArrayList<>();
    Map<Integer, Integer> groupOf = new HashMap<>();
    for (Link link : links) {
      if (link instanceof Link.Shared && !link.parts().isEmpty()) {
        link.parts().forEach(part -> groupOf.put(part, groups.size()));
        groups.add(link.parts());
      }
    }
    Stream<Integer> concerned =
        everyPartActs
            ? IntStream.range(0, actionsOfPart.length).boxed()
            : links.stream().flatMap(link -> link.parts().stream());
    for (int part : concerned.toList()) {
      if (groupOf.putIfAbsent(part, groups.size()) == null) {
        groups.add(List.of(part));
      }
    }
    parts = groups.stream().flatMap(List::stream).mapToInt(part -> part).toArray();
    actions = groups.stream().mapToInt(group -> actionsOfPart[group.get(0)]).toArray();
    firstMember = new int[groups.size() + 1];
    for (int group = 0; group < groups.size(); group++) {
      firstMember[group + 1] = firstMember[group] + groups.get(group).size();
    }
    budgets = links.stream().filter(Link.Budget.class::isInstance).toArray(Link.Budget[]::new);
    usesOfBudget = new Use[budgets.length][];
    Arrays.setAll(usesOfBudget, budget -> uses(budget, groupOf));
    usesOfGroup = new Use[groups.size()][0];
    for (Use[] uses : usesOfBudget) {
      for (Use use : uses) {
        usesOfGroup[use.group()] = ObjectArrays.concat(usesOfGroup[use.group()], use);
      }
    }
    setups = IntStream.range(0, groups()).filter(this::isSetup).toArray();
  }

  private boolean isSetup(int group) {
    return actions[group] == 2
        && usesOfGroup[group].length > 1
        && Arrays.stream(usesOfGroup[group])
            .allMatch(
                use -> use.amounts()[1] > 0 && use.amounts()[1] == budgets[use.budget()].limit());
  }

  private Use[] uses(int budget, Map<Integer, Integer> groupOf) {
    Map<Integer, Use> uses = new LinkedHashMap<>();
    for (int part : budgets[budget].parts()) {
      double[] amounts =
          uses.computeIfAbsent(
                  Objects.requireNonNull(groupOf.get(part)),
                  group -> new Use(group, budget, new double[actions[group]]))
              .amounts();
      for (int action = 1; action < amounts.length; action++) {
        amounts[action] += budgets[budget].usedBy(part, action);
      }
    }
    return uses.values().toArray(Use[]::new);
  }

  int groups() {
    return actions.length;
  }

  int size(int group) {
    return firstMember[group + 1] - firstMember[group];
  }

  /** Returns what a group's action costs, if the budgets' prices stand from this place on. */
  double cost(int group, int action, double[] prices, int from) {
    double cost = 0;
    for (Use use : usesOfGroup[group]) {
      cost += prices[from + use.budget()] * use.amounts()[action];
    }
    return cost;
  }

  /** Returns what all the budgets are worth at such prices. */
  double worth(double[] prices, int from) {
    double worth = 0;
    for (int budget = 0; budget < budgets.length; budget++) {
      worth += prices[from + budget] * budgets[budget].limit();
    }
    return worth;
  }
}
