package org.dualbound.revenue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualbound.api.Bracket;
import org.dualbound.api.Explanation;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.PriceCalendar;
import org.dualbound.api.Sense;
import org.dualbound.api.Vocabulary;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.Link;
import org.dualbound.api.coupled.Part;
import org.dualbound.api.coupled.PartWorth;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.jspecify.annotations.Nullable;

/**
 * Network revenue management. In each period at most one request comes, which is accepted or
 * refused. Each resource is a part, whose state is the units left. The event is the place of the
 * product asked for, or {@link #NO_EVENT}, and its resources share the decision.
 *
 * <p>A policy returns {@link #accept} or {@link Decision#PASSIVE}.
 */
public final class RevenueModel implements CoupledModel {
  /** A period's probabilities may pass one by this much, as rounded ones do. They are rescaled. */
  private static final double ROUNDING = 1e-6;

  /** The most periods times products whose probabilities are listed, at 100 bytes each. */
  private static final int MOST_PROBABILITIES = 10_000_000;

  private static final int MOST_PERIODS = 1_000_000;

  /** A resource as a part. A sale's price is split evenly among its resources. */
  private static final class Stock implements Part {
    private final int units;
    private final double[] shares;

    Stock(int units, double[] shares) {
      this.units = units;
      this.shares = shares;
    }

    @Override
    public int states() {
      return units + 1;
    }

    @Override
    public int initial() {
      return units;
    }

    @Override
    public boolean isSteady() {
      return true;
    }

    @Override
    public boolean allows(int period, int product, int left, int sold) {
      return sold <= left;
    }

    @Override
    public double reward(int period, int product, int left, int sold) {
      return sold == 0 ? 0 : shares[product];
    }

    @Override
    public int next(int period, int product, int left, int sold, Draw draw) {
      return left - sold;
    }
  }

  private final int periods;
  private final List<Resource> resources;
  private final List<Product> products;
  private final List<Part> parts;
  private final List<List<Link>> links;
  private final List<Decision> sales;
  private final @Nullable BookingDays days;
  private final List<Distribution> requests = new ArrayList<>();

  /**
   * Creates the model.
   *
   * @throws InputException if the products do not fit the resources or the periods
   */
  public RevenueModel(int periods, List<Resource> resources, List<Product> products) {
    this(periods, resources, products, null);
  }

  /** Creates a hotel's model. Each night is a resource, and each stay a product. */
  public RevenueModel(Hotel hotel) {
    this(new BookingDays(hotel));
  }

  private RevenueModel(BookingDays days) {
    this(days.periods(), days.resources(), days.products(), days);
  }

  private RevenueModel(
      int periods, List<Resource> resources, List<Product> products, @Nullable BookingDays days) {
    this.days = days;
    this.periods = periods;
    this.resources = List.copyOf(resources);
    this.products = List.copyOf(products);
    if (periods > MOST_PERIODS) {
      throw tooLarge(MOST_PERIODS, "periods");
    }
    products.forEach(this::requireFit);
    double[] shares =
        products.stream().mapToDouble(each -> each.price() / each.uses().size()).toArray();
    // At most one unit is sold a period, so any more would only add states.
    parts =
        resources.stream()
            .<Part>map(each -> new Stock(Math.min(each.capacity(), periods), shares))
            .toList();
    links = products.stream().map(each -> List.of(Link.shared(each.name(), each.uses()))).toList();
    sales = products.stream().map(each -> Decision.acting(each.uses())).toList();
    if (days == null) {
      listRequests();
    } else {
      requests.addAll(days.laws());
    }
  }

  /**
   * Returns how many periods some expected requests need. A resource is then asked for in at most
   * one period in ten, so the variance of its requests is at least nine tenths of a Poisson law's.
   *
   * @param busiest the most of them that are for one resource
   */
  public static int periodsFor(double requests, double busiest) {
    return (int) Math.max(1, Math.ceil(Math.max(requests / 0.9, 10 * busiest) - ROUNDING));
  }

  /** Returns the hotel that it was made from, if it was. */
  public Optional<Hotel> hotel() {
    return days().map(each -> each.hotel);
  }

  Optional<BookingDays> days() {
    return Optional.ofNullable(days);
  }

  @Override
  public Optional<Explanation> explain(PartWorth worth) {
    return days().map(each -> new RoomPrices(this, each, worth).table());
  }

  @Override
  public Optional<PriceCalendar> calendar(PartWorth worth) {
    return days().map(each -> new RoomPrices(this, each, worth).calendar());
  }

  private void requireFit(Product product) {
    if (!product.uses().stream().allMatch(place -> place >= 0 && place < resources.size())) {
      throw new InputException(
          "The product '%s' uses the resources %s, but there are %s. Count them from 0."
              .formatted(product.name(), product.uses(), resources.size()));
    }
    int given = product.probabilities().size();
    if (given != 1 && given != periods) {
      throw new InputException(
          "The product '%s' has %s probabilities for %s periods. Give one, or one for each period."
              .formatted(product.name(), given, periods));
    }
  }

  private void listRequests() {
    double[] events = IntStream.range(NO_EVENT, products.size()).asDoubleStream().toArray();
    boolean isSteady = products.stream().allMatch(each -> each.probabilities().size() == 1);
    double[] before = {};
    long listed = 0;
    for (int period = 0; period < periods; period++) {
      double[] chances = isSteady && period > 0 ? before : chances(period);
      if (Arrays.equals(chances, before)) {
        requests.add(requests.get(period - 1));
      } else if ((listed += events.length) > MOST_PROBABILITIES) {
        throw tooLarge(MOST_PROBABILITIES, "probabilities that change from period to period");
      } else {
        requests.add(Distributions.discrete(events, chances));
      }
      before = chances;
    }
  }

  /** Returns the chance of no request, and then that of each product. */
  private double[] chances(int period) {
    double[] chances = new double[products.size() + 1];
    double sum = 0;
    for (int product = 0; product < products.size(); product++) {
      chances[product + 1] = products.get(product).probability(period);
      sum += chances[product + 1];
    }
    if (sum > 1 + ROUNDING) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "The probabilities of period %d of %d sum to %.7g, but at most one request comes in a period. Use more periods, each with smaller probabilities.",
              period + 1,
              periods,
              sum));
    }
    chances[0] = sum > 1 - 1e-12 ? 0 : 1 - sum;
    for (int i = 0; sum > 1 && i < chances.length; i++) {
      chances[i] /= sum;
    }
    return chances;
  }

  private static LimitException tooLarge(int limit, String what) {
    return new LimitException(
        String.format(
            Locale.ROOT, "This passes the limit of %,d %s. Use fewer periods.", limit, what));
  }

  /** Returns the resources, in the order of the parts. */
  public List<Resource> resources() {
    return resources;
  }

  /** Returns the products, in the order of the events. */
  public List<Product> products() {
    return products;
  }

  /** Returns whether a request has come, and each of its resources has a unit left. */
  public boolean canAccept(State state) {
    if (state.event() == NO_EVENT) {
      return false;
    }
    for (int resource : products.get(state.event()).uses()) {
      if (state.part(resource) == 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns the decision that accepts the request if it can be met, or else the passive one. */
  public Decision accept(State state) {
    return canAccept(state) ? sales.get(state.event()) : Decision.PASSIVE;
  }

  @Override
  public Sense sense() {
    return Sense.MAXIMIZE;
  }

  @Override
  public int periods() {
    return periods;
  }

  @Override
  public List<Part> parts() {
    return parts;
  }

  @Override
  public List<Link> links(int period, int event) {
    return event == NO_EVENT ? List.of() : links.get(event);
  }

  @Override
  public Optional<Distribution> event(int period) {
    return Optional.of(requests.get(period));
  }

  @Override
  public String partName(int part) {
    return resources.get(part).name();
  }

  @Override
  public Bracket rewardRange() {
    return new Bracket(0, Double.POSITIVE_INFINITY);
  }

  @Override
  public boolean listsEveryAction() {
    return true;
  }

  @Override
  public Optional<Vocabulary<State, Decision>> vocabulary() {
    return Optional.of(new RevenueVocabulary(this));
  }
}
