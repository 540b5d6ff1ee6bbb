package org.example.gallery.lostsales;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.api.Bracket;
import org.dualbound.api.Horizon;
import org.dualbound.api.Sense;
import org.dualbound.api.StationaryModel;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;

/**
 * The state is the stock and then the orders under way, oldest first. The action is how much to
 * order, which serves demand {@code leadTime} periods later. Unmet demand is lost.
 */
public record LostSales(
    int leadTime,
    double holding,
    double losing,
    Distribution noise,
    Horizon horizon,
    OrderLimits limits)
    implements StationaryModel<List<Integer>, Integer> {
  @Override
  public Sense sense() {
    return Sense.MINIMIZE;
  }

  @Override
  public List<Integer> initial() {
    return List.copyOf(Collections.nCopies(leadTime, 0));
  }

  @Override
  public List<Integer> actionsFrom(List<Integer> state) {
    int room = Math.max(0, limits.position() - position(state));
    int most = horizon.isEndless() ? Math.min(room, limits.order()) : room;
    return IntStream.rangeClosed(0, most).boxed().toList();
  }

  /** With no last period, a policy may order more than an optimal one would. */
  @Override
  public boolean isFeasible(At<List<Integer>> at, Integer order) {
    return horizon.isEndless() ? order >= 0 : actions(at).contains(order);
  }

  @Override
  public double rewardFrom(List<Integer> state, Integer order, Draw demand) {
    double left = state.get(0) - demand.value();
    return left > 0 ? holding * left : -losing * left;
  }

  @Override
  public List<Integer> nextFrom(List<Integer> state, Integer order, Draw demand) {
    Integer[] next = new Integer[leadTime];
    for (int i = 0; i < leadTime; i++) {
      next[i] = i + 1 < leadTime ? state.get(i + 1) : order;
    }
    next[0] += Math.max(0, state.get(0) - (int) demand.value());
    return List.of(next);
  }

  @Override
  public Bracket periodRewardRange() {
    return new Bracket(0, Double.POSITIVE_INFINITY);
  }

  /** Returns the stock plus the orders under way. */
  static int position(List<Integer> state) {
    return state.stream().mapToInt(Integer::intValue).sum();
  }

  @Override
  public boolean listsEveryAction() {
    return true;
  }
}
