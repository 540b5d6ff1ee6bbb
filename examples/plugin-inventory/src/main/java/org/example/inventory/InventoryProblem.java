package org.example.inventory;

import java.util.List;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.ProblemProvider;

/** Lets instance files say {@code problem: inventory}. */
public final class InventoryProblem implements ProblemProvider<Inventory> {
  private static final Parameter<Double> ORDER_COST =
      Parameter.number("orderCost", "The fixed cost of an order").atLeast(0);
  private static final Parameter<Double> HOLDING_COST =
      Parameter.number("holdingCost", "The cost of a unit left at a period's end").above(0);
  private static final Parameter<Double> BACKORDER_COST =
      Parameter.number("backorderCost", "The cost of a unit owed at a period's end").atLeast(0);
  private static final Parameter<List<Distribution>> DEMAND =
      Parameter.distribution("demand", "Each period's demand, rounded to units").atLeast(0).list();

  @Override
  public String id() {
    return "inventory";
  }

  @Override
  public String description() {
    return "When to order stock, and how much";
  }

  @Override
  public Class<Inventory> modelType() {
    return Inventory.class;
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(ORDER_COST, HOLDING_COST, BACKORDER_COST, DEMAND);
  }

  @Override
  public String example() {
    return """
        orderCost: 20
        holdingCost: 1
        backorderCost: 10
        demand: [poisson(mean=4), poisson(mean=8), poisson(mean=6)]
        """;
  }

  @Override
  public Inventory create(Arguments arguments) {
    return new Inventory(
        arguments.get(ORDER_COST),
        arguments.get(HOLDING_COST),
        arguments.get(BACKORDER_COST),
        arguments.get(DEMAND));
  }
}
