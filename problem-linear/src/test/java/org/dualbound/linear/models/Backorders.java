package org.dualbound.linear.models;

import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.api.Horizon;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.linear.Linear;
import org.dualbound.linear.LinearModel;
import org.dualbound.linear.LinearStep;
import org.dualbound.linear.Stock;

/**
 * An inventory with backorders and gamma demand, whose optimum has a closed form. It starts with
 * nothing, and orders are free.
 */
public record Backorders(int periods, int leadTime) implements LinearModel {
  private static final double SHAPE = 4;
  private static final double SCALE = 2.5;
  private static final double HOLDING = 1;
  private static final double SHORTAGE = 9;
  private static final Distribution DEMAND = Distributions.gamma(SHAPE, SCALE);

  @Override
  public Sense sense() {
    return Sense.MINIMIZE;
  }

  @Override
  public Horizon horizon() {
    return Horizon.periods(periods);
  }

  /**
   * An order is placed at the end of a period, and serves the demand of the lead time's last period
   * after it.
   */
  @Override
  public void step(LinearStep step) {
    double any = Double.POSITIVE_INFINITY;
    Stock net = step.state("net", 0, -any, any);
    List<Stock> due =
        IntStream.range(0, leadTime)
            .mapToObj(i -> step.state("due in " + (i + 1), 0, 0, any))
            .toList();
    Linear over = step.decision("over");
    Linear under = step.decision("under");
    step.equal(net.next(), net.now().plus(due.get(0).now()).minus(step.draw(DEMAND)));
    step.equal(net.next(), over.minus(under));
    for (int i = 1; i < leadTime; i++) {
      step.equal(due.get(i - 1).next(), due.get(i).now());
    }
    if (step.period() >= leadTime) {
      step.pay(over.times(HOLDING).plus(under.times(SHORTAGE)));
    }
  }

  /** Each period that an order can reach is a newsvendor's, on the demand of the lead time. */
  public double optimum() {
    Distribution demand = Distributions.gamma(SHAPE * leadTime, SCALE);
    double level = demand.quantile(SHORTAGE / (SHORTAGE + HOLDING));
    return (periods - leadTime)
        * (HOLDING * (level - demand.mean()) + (HOLDING + SHORTAGE) * demand.expectedExcess(level));
  }
}
