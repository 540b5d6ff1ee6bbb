package org.dualbound.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dualbound.api.Clock;
import org.dualbound.api.InputException;
import org.dualbound.linear.cuts.StageNode;

/** Finds the periods and regimes that a model can reach. */
final class Regimes {
  /** Chances that sum to one within this are scaled to it. */
  private static final double ROUNDING = 1e-9;

  private record Time(int period, boolean isLast) implements Clock {}

  private Regimes() {}

  /** Returns the root, and then the nodes by period. */
  static List<StageNode> nodes(LinearModel model) {
    int periods = model.horizon().periods().orElseThrow();
    List<StageNode> nodes = new ArrayList<>();
    List<Integer> regimes = List.of(0);
    for (int period = -1; !regimes.isEmpty(); period++) {
      int firstOfNext = nodes.size() + regimes.size();
      Map<Integer, Integer> next = new LinkedHashMap<>();
      for (int regime : regimes) {
        double[] chances =
            period + 1 == periods
                ? new double[0]
                : model.regimeChances(new Time(period + 1, period + 2 == periods), regime);
        double sum = Arrays.stream(chances).sum();
        if (Arrays.stream(chances).anyMatch(chance -> !(chance >= 0))
            || sum > 1 + ROUNDING
            || (period < 0 && sum == 0)) {
          throw new InputException(
              "The regimes of period %d have the chances %s. Give numbers from 0 that sum to 1."
                  .formatted(period + 1, Arrays.toString(chances)));
        }
        List<Integer> reached =
            IntStream.range(0, chances.length).filter(each -> chances[each] > 0).boxed().toList();
        reached.forEach(each -> next.putIfAbsent(each, firstOfNext + next.size()));
        nodes.add(
            new StageNode(
                nodes.size(),
                period,
                regime,
                period < 0 ? "the start" : model.stageName(period, regime),
                reached.stream().map(each -> Objects.requireNonNull(next.get(each))).toList(),
                reached.stream().map(each -> chances[each] / sum).toList(),
                (period < 0 ? 1 : model.horizon().discount()) * (sum > 1 - ROUNDING ? 1 : sum)));
      }
      regimes = List.copyOf(next.keySet());
    }
    return List.copyOf(nodes);
  }
}
