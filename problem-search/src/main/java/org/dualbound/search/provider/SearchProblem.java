package org.dualbound.search.provider;

import java.util.List;
import org.dualbound.api.LimitException;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.ProblemProvider;
import org.dualbound.search.AlternativeType;
import org.dualbound.search.SearchModel;

/** The problem {@code search}. */
public final class SearchProblem extends NamedProvider<SearchModel>
    implements ProblemProvider<SearchModel> {
  private static final Parameter<Integer> ALTERNATIVES =
      Parameter.integer("alternatives", "the most alternatives to explore, one a period")
          .count()
          .atLeast(1);
  private static final Parameter<Integer> CAPACITY =
      Parameter.integer("capacity", "the most alternatives to select").count().atLeast(1);
  private static final Parameter<Double> DISCOUNT =
      Parameter.number("discount", "what money keeps of its worth over one period")
          .share()
          .above(0)
          .atMost(1)
          .withDefault(1.0);
  private static final Parameter<Double> COST =
      Parameter.number("cost", "the price of exploring one alternative").money().atLeast(0);
  private static final Parameter<Distribution> REWARD =
      Parameter.distribution("reward", "what an alternative is worth if selected")
          .money()
          .atLeast(0);
  private static final Parameter<List<Arguments>> TYPES =
      Parameter.rows("types", "the kinds of alternative, each in unlimited supply", COST, REWARD)
          .readBy(
              table ->
                  table.warnIfUnread(
                      "every kind counts as in unlimited supply, and free to explore at any time",
                      "supply",
                      "available",
                      "limit",
                      "deadline",
                      "due",
                      "require",
                      "must",
                      "depend"));

  public SearchProblem() {
    super(SearchModel.class, "search", "Explore alternatives at a cost, and select the best few");
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(ALTERNATIVES, CAPACITY, DISCOUNT, TYPES);
  }

  @Override
  public String example() {
    return """
    alternatives: 5
    capacity: 2
    discount: 0.95
    types:
      - name: applicant
        cost: 0.5
        reward: {type: discrete, values: [2, 6, 15], probabilities: [0.5, 0.3, 0.2]}
    """;
  }

  @Override
  public SearchModel create(Arguments arguments) {
    List<AlternativeType> types =
        arguments.get(TYPES).stream()
            .map(row -> new AlternativeType(row.name(), row.get(COST), row.get(REWARD)))
            .toList();
    if (types.isEmpty()) {
      throw arguments.error(TYPES, "There is nothing to explore. List at least one type.");
    }
    try {
      return new SearchModel(
          arguments.get(ALTERNATIVES), arguments.get(CAPACITY), arguments.get(DISCOUNT), types);
    } catch (LimitException tooLarge) {
      throw arguments.error(ALTERNATIVES, String.valueOf(tooLarge.getMessage()));
    }
  }

  @Override
  public SearchModel scale(SearchModel model, int factor) {
    return model.scaled(factor);
  }
}
