package org.dualbound.engine.method.learning.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.graph.Reading;
import org.dualbound.engine.graph.StateReader;
import org.dualbound.engine.run.paths.Outcomes;

/**
 * Functions of the market in one period: products of Chebyshev polynomials in its numbers, and
 * those numbers themselves. The polynomials see the standard scores squeezed into a ball. They then
 * resolve the middle best, and cannot run away in a corner that no training path met.
 *
 * @param places the numbers of a market's reading that vary
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record MarketBasis(int[] places, int degree, double[] centres, double[] spreads) {
  /** More functions narrowed the gallery's gaps by less than they cost in paths. */
  private static final int MOST_FUNCTIONS = 80;

  static final int USUAL_DEGREE = 16;

  /**
   * A store of few levels has sharp kinks, and can afford this. It cut a battery's gap to a ninth.
   */
  static final int FINE_DEGREE = 48;

  private static final int MOST_NUMBERS = 32;

  /**
   * The standard score at which squeezing has become strong, for each number and at most. One
   * number's kinks are best resolved with 2, and three factors of a price with 6.
   */
  private static final double SQUEEZE = 2;

  private static final double MOST_SQUEEZE = 6;

  /** For each product after the constant: the one that it extends, and by which polynomial. */
  private record Products(int[] parents, int[] factors) {}

  private static final Map<List<Integer>, Products> PRODUCTS = new ConcurrentHashMap<>();

  /** Centres and scales the numbers of some markets. */
  static MarketBasis of(List<double[]> markets, int mostDegree) {
    int width = markets.stream().mapToInt(numbers -> numbers.length).min().orElse(0);
    double[] first = markets.get(0);
    int[] places =
        IntStream.range(0, width)
            .filter(
                place ->
                    markets.stream()
                        .anyMatch(
                            numbers ->
                                Math.abs(numbers[place] - first[place])
                                    > 1e-12 * Math.abs(first[place])))
            .limit(MOST_NUMBERS)
            .toArray();
    double[] centres = new double[places.length];
    double[] spreads = new double[places.length];

    for (int i = 0; i < places.length; i++) {
      int place = places[i];
      var all = markets.stream().mapToDouble(numbers -> numbers[place]).summaryStatistics();
      centres[i] = all.getAverage();
      spreads[i] =
          Math.sqrt(
              markets.stream()
                  .mapToDouble(numbers -> Math.pow(numbers[place] - all.getAverage(), 2))
                  .average()
                  .orElseThrow());
    }
    return new MarketBasis(
        places,
        degreeFor(places.length, places.length == 1 ? mostDegree : USUAL_DEGREE),
        centres,
        spreads);
  }

  private static int degreeFor(int numbers, int most) {
    int degree = 1;
    while (degree < most && size(numbers, degree + 1) <= MOST_FUNCTIONS) {
      degree++;
    }
    return degree;
  }

  private static int size(int numbers, int degree) {
    return products(numbers, degree).parents().length + numbers;
  }

  int size() {
    return size(places.length, degree);
  }

  private static Products products(int numbers, int degree) {
    return PRODUCTS.computeIfAbsent(List.of(numbers, degree), MarketBasis::products);
  }

  /** A hyperbolic cross: the powers, each plus one, multiply to at most the degree plus one. */
  private static Products products(List<Integer> shape) {
    int degree = shape.get(1);
    List<int[]> all = new ArrayList<>(List.of(new int[] {0, 0, 1}));
    for (int number = 0; number < shape.get(0); number++) {
      for (int parent = 0, known = all.size(); parent < known; parent++) {
        for (int power = 1; all.get(parent)[2] * (power + 1) <= degree + 1; power++) {
          all.add(
              new int[] {parent, number * (degree + 1) + power, all.get(parent)[2] * (power + 1)});
        }
      }
    }
    return new Products(
        all.stream().mapToInt(term -> term[0]).toArray(),
        all.stream().mapToInt(term -> term[1]).toArray());
  }

  /** Returns a market's numbers. */
  static double[] numbers(Object market) {
    Reading reading = Evaluator.READINGS.get();
    reading.reset(false);
    StateReader.read(reading, market);
    return Arrays.copyOf(reading.numbers, reading.count);
  }

  /** Works out the functions of one basis. One thread uses it. */
  static final class Evaluator {
    private static final ThreadLocal<Reading> READINGS = ThreadLocal.withInitial(Reading::new);

    private final MarketBasis basis;
    private final Reading reading = READINGS.get();
    private final Products products;
    private final double[] polynomials;
    private final double[] values;

    Evaluator(MarketBasis basis) {
      this.basis = basis;
      products = products(basis.places.length, basis.degree);
      polynomials = new double[basis.places.length * (basis.degree + 1)];
      values = new double[basis.size()];
    }

    /** Returns the functions of a market, in an array that is reused. */
    double[] at(Object market) {
      reading.reset(false);
      StateReader.read(reading, market);
      int[] parents = products.parents();
      int[] factors = products.factors();
      double squares = 0;
      for (int i = 0; i < basis.places.length; i++) {
        double score =
            basis.places[i] < reading.count
                ? (reading.numbers[basis.places[i]] - basis.centres[i]) / basis.spreads[i]
                : 0;
        values[parents.length + i] = score;
        squares += score * score;
      }
      double squeeze = Math.min(MOST_SQUEEZE, SQUEEZE * basis.places.length);
      double shrinking = 1 / Math.sqrt(squares + squeeze * squeeze);
      for (int i = 0; i < basis.places.length; i++) {
        double x = values[parents.length + i] * shrinking;
        double before = 1;
        double now = x;
        for (int place = i * (basis.degree + 1) + 1, end = place + basis.degree;
            place < end;
            place++) {
          polynomials[place] = now;
          now = 2 * x * now - before;
          before = polynomials[place];
        }
      }
      values[0] = 1;
      for (int term = 1; term < parents.length; term++) {
        values[term] = values[parents[term]] * polynomials[factors[term]];
      }
      return values;
    }

    /** Returns their weighted mean over the markets that some draws lead to. */
    double[] mean(Outcomes draws, Function<Draw, Object> next) {
      double[] mean = new double[values.length];
      for (int i = 0; i < draws.size(); i++) {
        double weight = draws.weight(i);
        double[] own = at(next.apply(draws.draw(i)));
        for (int term = 0; term < mean.length; term++) {
          mean[term] += weight * own[term];
        }
      }
      return mean;
    }
  }
}
