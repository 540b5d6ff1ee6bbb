package org.example.gallery.lostsales;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.api.Bracket;
import org.dualbound.api.Clock;
import org.dualbound.api.Horizon;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Sense;
import org.dualbound.api.Step;
import org.dualbound.api.StepModel;
import org.dualbound.api.noise.Distribution;

/**
 * The state is the stock and then the orders under way, oldest first. The action is how much to
 * order, which serves demand {@code leadTime} periods later. Unmet demand is lost.
 */
public record LostSales(
    int leadTime,
    double holding,
    double losing,
    Distribution demand,
    Horizon horizon,
    OrderLimits limits)
    implements StepModel<List<Integer>, Integer> {
  @Override
  public Sense sense() {
    return Sense.MINIMIZE;
  }

  @Override
  public List<Integer> initial() {
    return List.copyOf(Collections.nCopies(leadTime, 0));
  }

  @Override
  public List<Integer> actions(Clock clock, List<Integer> state) {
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
  public List<Integer> step(Step step, List<Integer> state, Integer order) {
    int left = state.get(0) - (int) step.draw(demand);
    step.pay(left > 0 ? holding * left : -losing * left);
    Integer[] next = new Integer[leadTime];
    for (int i = 0; i < leadTime; i++) {
      next[i] = i + 1 < leadTime ? state.get(i + 1) : order;
    }
    next[0] += Math.max(0, left);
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
