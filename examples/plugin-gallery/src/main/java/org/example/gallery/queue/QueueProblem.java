package org.example.gallery.queue;

import java.util.List;
import java.util.OptionalInt;
import org.dualbound.api.Horizon;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.ProblemProvider;
import org.example.gallery.queue.Queues.Customers;

/** Lets instance files say {@code problem: queue}. */
public final class QueueProblem extends NamedProvider<Queues> implements ProblemProvider<Queues> {
  private static final Parameter<Double> ARRIVAL =
      Parameter.number("arrival", "The chance of an arrival in a period")
          .share()
          .atLeast(0)
          .atMost(1);
  private static final Parameter<Double> SERVICE =
      Parameter.number("service", "The chance that a period of service ends one")
          .share()
          .atLeast(0)
          .atMost(1);
  private static final Parameter<Double> COST =
      Parameter.number("cost", "A period's cost, for each unit of squared length")
          .money()
          .atLeast(0);
  private static final Parameter<List<Arguments>> CLASSES =
      Parameter.rows("classes", "The classes of customers", ARRIVAL, SERVICE, COST);
  private static final Parameter<Double> DISCOUNT =
      Parameter.number("discount", "The factor on each later period").share().above(0).atMost(1);
  private static final Parameter<Integer> PERIODS =
      Parameter.integer("periods", "The number of periods; 0 for no last period")
          .count()
          .atLeast(0)
          .atMost(100_000)
          .withDefault(0);

  /** Names the problem. */
  public QueueProblem() {
    super(Queues.class, "queue", "Which class of customers to serve, with no limit on the queues");
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(DISCOUNT, CLASSES, PERIODS);
  }

  @Override
  public String example() {
    return """
        discount: 0.95
        classes:
          - {arrival: 0.2, service: 0.6, cost: 1}
          - {arrival: 0.1, service: 0.3, cost: 1.5}
        """;
  }

  @Override
  public Queues create(Arguments arguments) {
    List<Customers> classes =
        arguments.get(CLASSES).stream()
            .map(row -> new Customers(row.get(ARRIVAL), row.get(SERVICE), row.get(COST)))
            .toList();
    double arrivals = classes.stream().mapToDouble(Customers::arrival).sum();
    if (classes.isEmpty()) {
      throw arguments.error(CLASSES, "There are no classes. Give at least one.");
    }
    if (classes.stream().anyMatch(each -> arrivals + each.service() > 1 + 1e-12)) {
      throw arguments.error(
          CLASSES,
          "At most one thing happens in a period, so all arrivals and any one service must add up"
              + " to 1 at most. Use a shorter period.");
    }
    int periods = arguments.get(PERIODS);
    return new Queues(
        classes,
        new Horizon(
            periods == 0 ? OptionalInt.empty() : OptionalInt.of(periods), arguments.get(DISCOUNT)));
  }
}
