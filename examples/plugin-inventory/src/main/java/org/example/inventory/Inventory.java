package org.example.inventory;

import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;

/** The state is the stock, and the action is the level to raise it to. Unmet demand waits. */
public record Inventory(double ordering, double holding, double owing, List<Distribution> sources)
    implements PeriodModel<Integer, Integer> {
  @Override
  public Sense sense() {
    return Sense.MINIMIZE;
  }

  @Override
  public Integer initial() {
    return 0;
  }

  @Override
  public List<Integer> actionsAt(int period, Integer stock) {
    // Past the largest demand, holding more for one period would cost more than a new order.
    double most = sources.get(period).quantile(Math.nextDown(1.0)) + ordering / holding + 1;
    IntStream raised = IntStream.rangeClosed(Math.max(0, stock + 1), (int) most);
    return IntStream.concat(IntStream.of(stock), raised).boxed().toList();
  }

  @Override
  public Integer nextAt(int period, Integer stock, Integer level, Draw demand) {
    return level - (int) Math.round(demand.value());
  }

  @Override
  public double rewardAt(int period, Integer stock, Integer level, Draw demand) {
    int left = nextAt(period, stock, level, demand);
    return (level > stock ? ordering : 0) + (left > 0 ? holding * left : -owing * left);
  }

  /** Looks one period ahead: make do with the stock, or pay for an order if it runs short. */
  @Override
  public double valueAt(int period, Integer stock) {
    double shortage = sources.get(period).expectedExcess(stock);
    return holding * (stock + shortage) + Math.min(ordering, owing * shortage);
  }
}
