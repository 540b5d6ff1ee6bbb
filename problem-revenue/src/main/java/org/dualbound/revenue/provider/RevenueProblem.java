package org.dualbound.revenue.provider;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dualbound.api.Explanation;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.ProblemProvider;
import org.dualbound.revenue.Product;
import org.dualbound.revenue.Resource;
import org.dualbound.revenue.RevenueModel;

/** The problem {@code revenue}. */
public final class RevenueProblem extends NamedProvider<RevenueModel>
    implements ProblemProvider<RevenueModel> {
  private static final int MOST_NAMES_SHOWN = 12;

  private static final Parameter<Integer> PERIODS =
      Parameter.integer(
              "periods",
              "the number of periods, each with at most one request; 0 to work it out from the requests")
          .atLeast(0)
          .count()
          .withDefault(0);
  private static final Parameter<Integer> CAPACITY =
      Parameter.integer("capacity", "the units to sell").atLeast(0).count();
  private static final Parameter<List<Arguments>> RESOURCES =
      Parameter.rows("resources", "what is sold, such as flights or nights", CAPACITY)
          .withDefault(List.of());
  private static final Parameter<Double> PRICE =
      Parameter.number("price", "what a sale earns").atLeast(0).money();
  private static final Parameter<List<String>> USES =
      Parameter.text("uses", "the names of the resources of which a sale takes one unit each")
          .list();
  private static final Parameter<List<Double>> PROBABILITY =
      Parameter.number("probability", "the chance of a request: one number, or one a period")
          .atLeast(0)
          .atMost(1)
          .share()
          .list()
          .withDefault(List.of());
  private static final Parameter<Double> REQUESTS =
      Parameter.number(
              "requests", "in place of 'probability': how many requests are expected in all")
          .atLeast(0)
          .count()
          .withDefault(0.0);
  private static final Parameter<List<Arguments>> PRODUCTS =
      Parameter.rows("products", "what customers ask for", PRICE, USES, PROBABILITY, REQUESTS)
          .withDefault(List.of())
          .readBy(RevenueColumns::warnOfUnread);

  /** Creates the provider. */
  public RevenueProblem() {
    super(RevenueModel.class, "revenue", "Accept or refuse requests for seats, rooms or the like");
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Stream.concat(
            Stream.<Parameter<?>>of(PERIODS, RESOURCES, PRODUCTS), HotelKeys.ALL.stream())
        .toList();
  }

  @Override
  public String example() {
    return """
    periods: 12
    resources:
      - {name: a, capacity: 3}
      - {name: b, capacity: 4}
    products:
      - {name: first leg, price: 100, uses: [a], probability: 0.2}
      - {name: second leg, price: 60, uses: [b], probability: 0.4}
      - {name: through, price: 130, uses: [a, b], probability: 0.3}
    """;
  }

  @Override
  public RevenueModel create(Arguments arguments) {
    Optional<RevenueModel> hotel = HotelKeys.read(arguments);
    for (Parameter<?> key : List.of(PERIODS, RESOURCES, PRODUCTS)) {
      if (hotel.isPresent() && !key.defaultValue().orElseThrow().equals(arguments.get(key))) {
        throw arguments.error(key, "A hotel's stays decide this. Remove the key.");
      }
    }
    return hotel.orElseGet(() -> network(arguments));
  }

  private static RevenueModel network(Arguments arguments) {
    Map<String, Integer> places = new LinkedHashMap<>();
    List<Resource> resources = new ArrayList<>();
    for (Arguments row : arguments.get(RESOURCES)) {
      if (places.putIfAbsent(row.name(), resources.size()) != null) {
        throw arguments.error(
            RESOURCES, "Two resources are called '%s'. Rename one.".formatted(row.name()));
      }
      resources.add(new Resource(row.name(), row.get(CAPACITY)));
    }
    if (resources.isEmpty()) {
      throw arguments.error(
          RESOURCES,
          "There is nothing to sell. List at least one resource, or give a hotel's 'rooms' and 'stays'.");
    }
    int periods = periods(arguments, places);
    List<Product> products =
        arguments.get(PRODUCTS).stream().map(row -> product(row, periods, places)).toList();
    if (products.isEmpty()) {
      throw arguments.error(PRODUCTS, "There is nothing to ask for. List at least one product.");
    }
    try {
      return new RevenueModel(periods, resources, products);
    } catch (InputException fault) {
      throw arguments.error(
          fault instanceof LimitException ? PERIODS : PRODUCTS, String.valueOf(fault.getMessage()));
    }
  }

  /** Returns the periods as given, or as many as the expected requests need. */
  private static int periods(Arguments arguments, Map<String, Integer> places) {
    List<Arguments> rows = arguments.get(PRODUCTS);
    List<Arguments> silent =
        rows.stream()
            .filter(row -> row.get(PROBABILITY).isEmpty() && row.get(REQUESTS) == 0)
            .toList();
    if (!silent.isEmpty() && silent.size() == rows.size()) {
      throw silent
          .get(0)
          .error(PROBABILITY, "'probability' is missing. Add it, or the expected 'requests'.");
    }
    if (!silent.isEmpty()) {
      silent
          .get(0)
          .warn(
              PROBABILITY,
              "Nobody asks for %s of the products, which have no probability and no requests."
                  .formatted(silent.size()));
    }
    if (arguments.get(PERIODS) > 0) {
      return arguments.get(PERIODS);
    }
    double[] byResource = new double[places.size()];
    for (Arguments row : rows) {
      if (!row.get(PROBABILITY).isEmpty()) {
        throw arguments.error(
            PERIODS,
            "Probabilities need at least 1 period. Add 'periods', or give expected 'requests' instead.");
      }
      uses(row, places).forEach(place -> byResource[place] += row.get(REQUESTS));
    }
    return RevenueModel.periodsFor(
        rows.stream().mapToDouble(row -> row.get(REQUESTS)).sum(),
        Arrays.stream(byResource).max().orElseThrow());
  }

  private static List<Integer> uses(Arguments row, Map<String, Integer> places) {
    List<Integer> uses = new ArrayList<>();
    // Commas part the names, unless they are in one.
    for (String name :
        row.get(USES).stream()
            .flatMap(
                text ->
                    places.containsKey(text)
                        ? Stream.of(text)
                        : Stream.of(text.split("\\s*,\\s*", -1)))
            .toList()) {
      Integer place = places.get(name);
      if (place == null) {
        throw row.error(
            USES,
            "There is no resource '%s'. Add it to 'resources', or use one of: %s%s."
                .formatted(
                    name,
                    String.join(", ", places.keySet().stream().limit(MOST_NAMES_SHOWN).toList()),
                    places.size() > MOST_NAMES_SHOWN ? " and so on" : ""));
      }
      if (uses.contains(place)) {
        throw row.error(
            USES, "'%s' is named twice, but a sale takes one unit. Name it once.".formatted(name));
      }
      uses.add(place);
    }
    return uses;
  }

  private static Product product(Arguments row, int periods, Map<String, Integer> places) {
    List<Integer> uses = uses(row, places);
    if (row.get(PROBABILITY).isEmpty() && row.get(REQUESTS) > periods) {
      throw row.error(
          REQUESTS,
          "There are more requests than periods. Remove 'periods', and it is worked out.");
    }
    List<Double> probabilities =
        row.get(PROBABILITY).isEmpty()
            ? List.of(row.get(REQUESTS) / periods)
            : row.get(PROBABILITY);
    if (probabilities.size() != 1 && probabilities.size() != periods) {
      throw row.error(
          PROBABILITY,
          "There are %s probabilities for %s periods. Give one number, or one for each period."
              .formatted(probabilities.size(), periods));
    }
    return new Product(row.name(), row.get(PRICE), uses, probabilities);
  }

  @Override
  public List<Explanation> explain(RevenueModel model) {
    return model.hotel().stream()
        .map(
            hotel ->
                new Explanation(
                    "The stays that guests ask for",
                    List.of("stay", "arrival", "nights", "price", "requests", "mean lead, days"),
                    hotel.stays().stream()
                        .map(
                            stay ->
                                List.<Object>of(
                                    stay.name(),
                                    stay.arrival().toString(),
                                    stay.nights(),
                                    stay.price(),
                                    stay.requests(),
                                    stay.lead().mean()))
                        .toList()))
        .toList();
  }

  /** Multiplies the capacities, and repeats each period. */
  @Override
  public RevenueModel scale(RevenueModel model, int factor) {
    if (model.hotel().isPresent()) {
      return new RevenueModel(HotelKeys.scaled(model.hotel().get(), factor, factor));
    }
    return new RevenueModel(
        times(model.periods(), factor),
        model.resources().stream()
            .map(each -> new Resource(each.name(), times(each.capacity(), factor)))
            .toList(),
        model.products().stream().map(each -> stretched(each, factor)).toList());
  }

  private static int times(int count, int factor) {
    return (int) Math.min(Integer.MAX_VALUE, (long) count * factor);
  }

  private static Product stretched(Product product, int factor) {
    int repeats = product.probabilities().size() == 1 ? 1 : factor;
    List<Double> probabilities =
        product.probabilities().stream()
            .flatMap(chance -> Collections.nCopies(repeats, chance).stream())
            .toList();
    return new Product(product.name(), product.price(), product.uses(), probabilities);
  }
}
