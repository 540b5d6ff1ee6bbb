package org.dualbound.knapsack.provider;

import java.util.List;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.ProblemProvider;
import org.dualbound.knapsack.Item;
import org.dualbound.knapsack.Knapsack;

/** Provides the problem {@code knapsack}. */
public final class KnapsackProblem extends NamedProvider<Knapsack>
    implements ProblemProvider<Knapsack> {
  private static final Parameter<Double> CAPACITY =
      Parameter.number("capacity", "The most that the sizes may add up to").amount().atLeast(0);
  private static final Parameter<Distribution> VALUE =
      Parameter.distribution(
              "value", "What the item earns if it fits; a distribution counts as its mean")
          .money();
  private static final Parameter<Distribution> SIZE =
      Parameter.distribution("size", "The capacity it takes, known once it is inserted")
          .amount()
          .atLeast(0);
  private static final Parameter<List<Arguments>> ITEMS =
      Parameter.rows("items", "The items to choose from", VALUE, SIZE)
          .readBy(SelectionColumns::warnOfUnread);

  public KnapsackProblem() {
    super(Knapsack.class, "knapsack", "Insert items of uncertain size until one overflows");
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(CAPACITY, ITEMS);
  }

  @Override
  public String example() {
    return """
        capacity: 12
        items:
          - {name: audit, value: 7, size: "lognormal(mean=4, sd=1.5)"}
          - {name: redesign, value: 9, size: "uniform(min=3, max=9)"}
          - {name: repair, value: 2, size: "bernoulli(p=0.5, value=3)", count: 6}
        """;
  }

  @Override
  public Knapsack create(Arguments arguments) {
    return new Knapsack(
        arguments.get(CAPACITY), arguments.get(ITEMS).stream().map(KnapsackProblem::item).toList());
  }

  private static Item item(Arguments row) {
    double value = row.get(VALUE).mean();
    if (value < 0) {
      throw row.error(
          VALUE, "The value " + value + " is negative. Give 0 or more, or leave the item out.");
    }
    return new Item(row.name(), value, row.get(SIZE));
  }

  @Override
  public Knapsack scale(Knapsack model, int factor) {
    return new Knapsack(
        PackingModels.times(model.capacity(), factor), PackingModels.copies(model.items(), factor));
  }
}
