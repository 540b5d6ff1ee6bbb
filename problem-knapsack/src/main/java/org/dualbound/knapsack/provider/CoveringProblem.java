package org.dualbound.knapsack.provider;

import java.util.List;
import org.dualbound.api.InputException;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.ProblemProvider;
import org.dualbound.knapsack.Covering;
import org.dualbound.knapsack.Item;

/** Provides the problem {@code covering}. */
public final class CoveringProblem extends NamedProvider<Covering>
    implements ProblemProvider<Covering> {
  private static final Parameter<Double> DURATION =
      Parameter.number("duration", "How long the system must run").amount().atLeast(0);
  private static final Parameter<Double> COST =
      Parameter.number("cost", "What it costs to use one").money().atLeast(0);
  private static final Parameter<Double> FALLBACK_LIFE =
      Parameter.number("life", "How long one lasts, for certain").amount().above(0);
  private static final Parameter<Arguments> FALLBACK =
      Parameter.group("fallback", "The component that never runs out", COST, FALLBACK_LIFE);
  private static final Parameter<Distribution> LIFE =
      Parameter.distribution("life", "How long it lasts, known once it fails").amount().atLeast(0);
  private static final Parameter<List<Arguments>> COMPONENTS =
      Parameter.rows("components", "The spares, each usable once", COST, LIFE)
          .readBy(SelectionColumns::warnOfUnread);

  public CoveringProblem() {
    super(Covering.class, "covering", "Keep a system running on spares of uncertain life");
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(DURATION, FALLBACK, COMPONENTS);
  }

  @Override
  public String example() {
    return """
        duration: 24
        fallback: {cost: 10, life: 5}
        components:
          - {name: new, cost: 9, life: "gamma(mean=8, sd=2)", count: 2}
          - {name: used, cost: 4, life: "uniform(min=0, max=7)", count: 4}
        """;
  }

  @Override
  public Covering create(Arguments arguments) {
    Arguments fallback = arguments.get(FALLBACK);
    List<Item> components =
        arguments.get(COMPONENTS).stream()
            .map(row -> new Item(row.name(), row.get(COST), row.get(LIFE)))
            .toList();
    double duration = arguments.get(DURATION);
    double cost = fallback.get(COST);
    double life = fallback.get(FALLBACK_LIFE);
    try {
      return new Covering(duration, cost, life, components);
    } catch (InputException tooShort) {
      throw fallback.error(FALLBACK_LIFE, String.valueOf(tooShort.getMessage()));
    }
  }

  @Override
  public Covering scale(Covering model, int factor) {
    return new Covering(
        PackingModels.times(model.duration(), factor),
        model.fallbackCost(),
        model.fallbackLife(),
        PackingModels.copies(model.items(), factor));
  }
}
