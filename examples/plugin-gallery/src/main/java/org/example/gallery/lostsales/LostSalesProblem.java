package org.example.gallery.lostsales;

import java.util.List;
import java.util.OptionalInt;
import org.dualbound.api.Horizon;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.ProblemProvider;

/** Lets instance files say {@code problem: lost-sales}. */
public final class LostSalesProblem extends NamedProvider<LostSales>
    implements ProblemProvider<LostSales> {
  private static final Parameter<Integer> LEAD_TIME =
      Parameter.integer("leadTime", "The periods until an order serves demand")
          .count()
          .atLeast(1)
          .atMost(20);
  private static final Parameter<Double> HOLDING_COST =
      Parameter.number("holdingCost", "The cost of a unit left at a period's end").money().above(0);
  private static final Parameter<Double> LOST_SALE_COST =
      Parameter.number("lostSaleCost", "The cost of a unit of unmet demand").money().atLeast(0);
  private static final Parameter<Distribution> DEMAND =
      Parameter.distribution("demand", "Each period's demand, in whole units").count().atLeast(0);
  private static final Parameter<Double> DISCOUNT =
      Parameter.number("discount", "The factor on each later period; 1 for the long-run average")
          .share()
          .above(0)
          .atMost(1)
          .withDefault(1.0);
  private static final Parameter<Integer> PERIODS =
      Parameter.integer("periods", "The number of periods; 0 for no last period")
          .count()
          .atLeast(0)
          .atMost(100_000)
          .withDefault(0);

  /** It keeps the convolution of {@link OrderLimits} to seconds. */
  private static final int MOST_DEMAND = 5000;

  /** Names the problem. */
  public LostSalesProblem() {
    super(LostSales.class, "lost-sales", "How much to order, with a lead time and lost sales");
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(LEAD_TIME, HOLDING_COST, LOST_SALE_COST, DEMAND, DISCOUNT, PERIODS);
  }

  @Override
  public String example() {
    return """
        leadTime: 2
        holdingCost: 1
        lostSaleCost: 4
        demand: poisson(mean=5)
        """;
  }

  @Override
  public LostSales create(Arguments arguments) {
    Distribution demand = arguments.get(DEMAND);
    if (demand.quantile(1) > MOST_DEMAND
        || demand.support().isEmpty()
        || demand.support().get().stream().anyMatch(atom -> atom.value() % 1 != 0)) {
      throw arguments.error(
          DEMAND,
          "Demand must be in whole units, at most %d. Use poisson, geometric or discrete, in a unit that keeps it small."
              .formatted(MOST_DEMAND));
    }
    int leadTime = arguments.get(LEAD_TIME);
    double holding = arguments.get(HOLDING_COST);
    double losing = arguments.get(LOST_SALE_COST);
    int periods = arguments.get(PERIODS);
    return new LostSales(
        leadTime,
        holding,
        losing,
        demand,
        new Horizon(
            periods == 0 ? OptionalInt.empty() : OptionalInt.of(periods), arguments.get(DISCOUNT)),
        OrderLimits.of(leadTime, holding, losing, demand));
  }
}
