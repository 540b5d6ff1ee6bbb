package org.dualbound.engine.method.coupled;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.dualbound.api.coupled.Link;

/**
 * Joins the parts that share the most valuable decisions, two by two, for as long as that is
 * affordable. A link within a part needs no price, so the bound is tighter, but the states
 * multiply.
 *
 * <p>It serves models in which each event brings one decision and no budget, so that a pair has no
 * more actions than its halves. It leaves parts with noise alone.
 */
final class Pairing {
  // Pairs cut the gap by a quarter to a half on airline networks. Within these limits on a pass, a
  // run takes about ten seconds on one core.
  private static final double MOST_WORK = 8e7;
  private static final double MOST_WORK_ON_PATH = 1.2e6;

  /** One pair makes too little difference to a decision that more parts than this share. */
  private static final int MOST_SHARING = 20;

  private record Pair(int first, int second) {}

  private final Decomposition parts;

  /** By coupling: the mean reward, over all periods, that its decisions are about. */
  private final Map<Coupling, Double> stakes = new LinkedHashMap<>();

  private Pairing(Decomposition parts) {
    this.parts = parts;
    for (int stage = 0; stage < parts.stages.count(); stage++) {
      Coupling[] couplings = parts.layouts[stage].couplings;
      for (int index = 0; index < couplings.length; index++) {
        double stake =
            parts.stages.length(stage) * parts.probabilities[stage][index] * stake(stage, index);
        stakes.merge(couplings[index], stake, Double::sum);
      }
    }
  }

  /** Returns the size of the reward that an event's members get by acting in their first states. */
  private double stake(int stage, int index) {
    int[] members = parts.layouts[stage].couplings[index].parts;
    double sum = 0;
    for (int member = 0; member < members.length; member++) {
      StepTable table = parts.table(stage, index, member);
      int state = parts.of(members[member]).initial;
      for (int action = 1; action < table.actions(); action++) {
        sum +=
            table.allows(state, action)
                ? table.rewards()[action][state] - table.rewards()[0][state]
                : 0;
      }
    }
    return Math.abs(sum);
  }

  /** Returns the coarsest affordable decomposition, which may be the given one. */
  static Decomposition coarsen(Decomposition parts) {
    if (!parts.hasEvents || !parts.stages.arePeriods() || parts.work > MOST_WORK) {
      return parts;
    }
    Pairing pairing = new Pairing(parts);
    List<int[]> unions = pairing.match();
    return unions.size() < parts.parts && pairing.isAffordable(unions)
        ? coarsen(pairing.join(unions))
        : parts;
  }

  /** Returns the pairs and the parts left single, in the order of their first parts. */
  private List<int[]> match() {
    Map<Pair, Double> shared = new LinkedHashMap<>();
    if (stakes.keySet().stream().allMatch(c -> c.groups() <= 1 && c.budgets.length == 0)) {
      stakes.forEach((coupling, stake) -> addPairs(coupling.parts, stake, shared));
    }
    int[] partner = IntStream.range(0, parts.parts).toArray();
    for (Pair pair :
        shared.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .map(Map.Entry::getKey)
            .toList()) {
      if (partner[pair.first()] == pair.first() && partner[pair.second()] == pair.second()) {
        partner[pair.first()] = pair.second();
        partner[pair.second()] = pair.first();
      }
    }
    improve(partner, shared);
    return IntStream.range(0, parts.parts)
        .filter(part -> partner[part] >= part)
        .mapToObj(part -> IntStream.of(part, partner[part]).distinct().toArray())
        .toList();
  }

  /** Makes a new pair, and pairs the partners that this leaves, for as long as that adds stakes. */
  private static void improve(int[] partner, Map<Pair, Double> shared) {
    ToDoubleBiFunction<Integer, Integer> stake =
        (one, other) ->
            shared.getOrDefault(new Pair(Math.min(one, other), Math.max(one, other)), 0.0);
    for (boolean improved = true; improved; ) {
      improved = false;
      for (Pair pair : shared.keySet()) {
        int first = pair.first();
        int second = pair.second();
        int left = partner[first];
        int right = partner[second];
        double ofPartners = left == first || right == second ? 0 : stake.applyAsDouble(left, right);
        double lost = stake.applyAsDouble(first, left) + stake.applyAsDouble(second, right);
        if (stake.applyAsDouble(first, second) + ofPartners > lost * (1 + 1e-9)) {
          partner[left] = ofPartners > 0 ? right : left;
          partner[right] = ofPartners > 0 ? left : right;
          partner[first] = second;
          partner[second] = first;
          improved = true;
        }
      }
    }
  }

  private void addPairs(int[] members, double stake, Map<Pair, Double> shared) {
    int[] quiet = Arrays.stream(members).filter(part -> !parts.of(part).hasNoise()).toArray();
    for (int first : members.length <= MOST_SHARING ? quiet : new int[0]) {
      for (int second : quiet) {
        if (first < second) {
          shared.merge(new Pair(first, second), stake / (members.length - 1), Double::sum);
        }
      }
    }
  }

  private boolean isAffordable(List<int[]> unions) {
    double work = 0;
    double workOnPath = 0;
    for (int[] union : unions) {
      double states =
          Arrays.stream(union)
              .mapToDouble(part -> parts.of(part).states)
              .reduce(1, (a, b) -> a * b);
      for (int part : union) {
        work += states * parts.steps(parts.copies.kindOf[part]);
        workOnPath += states * parts.stepsOnPath(parts.copies.kindOf[part]);
      }
    }
    return work <= MOST_WORK && workOnPath <= MOST_WORK_ON_PATH;
  }

  private Decomposition join(List<int[]> unions) {
    int[] unionOf = new int[parts.parts];
    int[][] joined = new int[unions.size()][];
    for (int union = 0; union < joined.length; union++) {
      for (int part : unions.get(union)) {
        unionOf[part] = union;
      }
      joined[union] =
          Arrays.stream(unions.get(union))
              .flatMap(part -> Arrays.stream(parts.joined[part]))
              .toArray();
    }
    int[] actions = unions.stream().mapToInt(union -> parts.of(union[0]).actions).toArray();
    Map<Coupling, Coupling> coarser = new HashMap<>();
    for (Coupling coupling : stakes.keySet()) {
      List<Integer> members =
          Arrays.stream(coupling.parts).map(part -> unionOf[part]).distinct().boxed().toList();
      coarser.put(coupling, new Coupling(List.of(Link.shared("", members)), actions, false));
    }
    Copies none = new Copies(IntStream.range(0, joined.length).boxed().toList(), List.of());
    Layout[] layouts =
        Decomposer.layouts(
            Arrays.stream(parts.layouts).map(layout -> layout.events).toArray(int[][]::new),
            Arrays.stream(parts.layouts)
                .map(
                    each ->
                        Arrays.stream(each.couplings).map(coarser::get).toArray(Coupling[]::new))
                .toArray(Coupling[][]::new),
            none);
    PartTables[] tables = new PartTables[joined.length];
    for (int kind = 0; kind < tables.length; kind++) {
      int[] union = unions.get(kind);
      tables[kind] =
          union.length == 1
              ? parts.of(union[0])
              : new PairTabulator(parts, union[0], union[1]).tabulate(kind, layouts);
    }
    return new Decomposition(
        parts.model, parts.stages, joined, none, layouts, parts.probabilities, tables);
  }
}
