package org.dualbound.engine.load.binding;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.dualbound.api.InputException;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.plugin.Parameter.Range;
import org.dualbound.engine.instance.InstanceException;

/** Reads a distribution from a number, a map or the short form, and holds it to a range. */
final class DistributionParser {
  /** Truncation that moves a mean by more than this share of it draws a warning. */
  private static final double NOTICEABLE = 0.01;

  private final Map<String, Object> given = new LinkedHashMap<>();
  private final Range range;
  private final Location location;
  private final Consumer<String> warnings;

  private DistributionParser(Range range, Location location, Consumer<String> warnings) {
    this.range = range;
    this.location = location;
    this.warnings = warnings;
  }

  static Distribution parse(
      Object value, Range range, Location location, Consumer<String> warnings) {
    Distribution distribution;
    try {
      distribution = new DistributionParser(range, location, warnings).read(value);
    } catch (InstanceException located) {
      throw located;
    } catch (InputException fault) {
      throw location.error(String.valueOf(fault.getMessage()));
    }
    double lowest = distribution.quantile(0);
    double highest = distribution.quantile(1);
    // A continuous law may start at an excluded minimum, since it never draws it.
    boolean tooLow =
        lowest < range.minimum()
            || (lowest == range.minimum()
                && !range.includesMinimum()
                && distribution.cdf(lowest) > 0);
    if (tooLow || highest > range.maximum()) {
      String limits = Scalars.describe(range);
      throw location.error(
          lowest == highest
              ? "%s is out of range. It must be %s.".formatted(distribution, limits)
              : "%s reaches %s, which is out of range. Every value must be %s."
                  .formatted(distribution, Scalars.rounded(tooLow ? lowest : highest, 15), limits));
    }
    return distribution;
  }

  private Distribution read(Object value) {
    if (value instanceof Map<?, ?> map) {
      return fromMap(map);
    }
    if (value instanceof List) {
      throw location.error(
          "Expected a distribution, but found a list. For equally likely values, write"
              + " {type: empirical, values: [...]}.");
    }
    if (value instanceof String text
        && !text.isBlank()
        && Character.isLetter(text.strip().charAt(0))) {
      return fromMap(ShortForm.parse(text, location));
    }
    return Distributions.constant(Scalars.number(value, location));
  }

  private Distribution fromMap(Map<?, ?> map) {
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      String key = entry.getKey().toString().toLowerCase(Locale.ROOT);
      if (given.put(key.equals("distribution") ? "type" : key, entry.getValue()) != null) {
        throw location.error(Scalars.quote(key) + " is given twice. Keep one.");
      }
    }
    Object type = given.remove("type");
    if (type == null) {
      throw location.error(
          "This distribution has no type. Name one, such as lognormal, under the key 'type' or in"
              + " a column 'distribution'.");
    }
    Family family = Family.named(Scalars.text(type, location.at("type")), location.at("type"));
    family.check(given.keySet(), location);
    return switch (family) {
      case DISCRETE -> Distributions.discrete(numbers("values"), numbers("probabilities"));
      case BERNOULLI -> Distributions.bernoulli(number("p"), number("value", 1));
      case UNIFORM -> Distributions.uniform(number("min"), number("max"));
      case EXPONENTIAL ->
          Distributions.exponential(has("mean") ? number("mean") : 1 / positive("rate"));
      case GAMMA -> gamma();
      case LOGNORMAL -> lognormal();
      case NORMAL -> normal();
      case WEIBULL -> Distributions.weibull(number("shape"), number("scale"));
      case TRIANGULAR -> Distributions.triangular(number("min"), number("mode"), number("max"));
      case PERT -> Distributions.pert(number("min"), number("mode"), number("max"));
      case PARETO -> Distributions.pareto(number("shape"), number("scale"));
      case POISSON -> Distributions.poisson(number("mean"));
      case GEOMETRIC -> Distributions.geometric(number("mean"));
      case EMPIRICAL -> Distributions.empirical(numbers("values"));
      case CONSTANT -> Distributions.constant(number(has("value") ? "value" : "mean"));
    };
  }

  private Distribution gamma() {
    if (has("shape")) {
      return Distributions.gamma(
          number("shape"), has("scale") ? number("scale") : 1 / positive("rate"));
    }
    double variation = variation();
    double square = variation * variation;
    return variation == 0
        ? Distributions.constant(number("mean"))
        : Distributions.gamma(1 / square, number("mean") * square);
  }

  private Distribution lognormal() {
    if (has("mu")) {
      return Distributions.lognormal(number("mu"), number("sigma"));
    }
    double variation = variation();
    double logVariance = Math.log1p(variation * variation);
    return variation == 0
        ? Distributions.constant(number("mean"))
        : Distributions.lognormal(
            Math.log(number("mean")) - logVariance / 2, Math.sqrt(logVariance));
  }

  /** Returns sd over mean, for a family of positive values. */
  private double variation() {
    double sd = sd();
    if (sd < 0) {
      throw outOfRange("sd", "at least 0");
    }
    return sd == 0 && number("mean") == 0 ? 0 : sd / positive("mean");
  }

  private Distribution normal() {
    double mean = number("mean");
    double sd = sd();
    if ((!has("min") && mean < range.minimum()) || (!has("max") && mean > range.maximum())) {
      throw outOfRange("mean", Scalars.describe(range));
    }
    Distribution written =
        Distributions.normal(
            mean,
            sd,
            number("min", Double.NEGATIVE_INFINITY),
            number("max", Double.POSITIVE_INFINITY));
    Distribution truncated =
        Distributions.normal(
            mean, sd, number("min", range.minimum()), number("max", range.maximum()));
    if (Math.abs(truncated.mean() - written.mean()) > NOTICEABLE * Math.abs(written.mean())) {
      warnings.accept(
          ("%s: %s is truncated to values that are %s, which moves its mean from %s to %s."
                  + " A lognormal or gamma keeps the mean.")
              .formatted(
                  location,
                  written,
                  Scalars.describe(range),
                  Scalars.rounded(written.mean(), 4),
                  Scalars.rounded(truncated.mean(), 4)));
    }
    return truncated;
  }

  /** Reads the standard deviation, which may be a percentage of the mean. */
  private double sd() {
    return value("sd") instanceof String text && text.endsWith("%")
        ? Scalars.number(text.substring(0, text.length() - 1), location.at("sd"))
            * Math.abs(number("mean"))
            / 100
        : number("sd");
  }

  private boolean has(String key) {
    return given.containsKey(key);
  }

  private Object value(String key) {
    return Objects.requireNonNull(given.get(key), key);
  }

  private double number(String key) {
    return Scalars.number(value(key), location.at(key));
  }

  private double number(String key, double otherwise) {
    return has(key) ? number(key) : otherwise;
  }

  private double positive(String key) {
    double number = number(key);
    if (number <= 0) {
      throw outOfRange(key, "above 0");
    }
    return number;
  }

  private InstanceException outOfRange(String key, String limits) {
    return location.at(key).error(value(key) + " is out of range. It must be " + limits + ".");
  }

  private double[] numbers(String key) {
    Object value = value(key);
    Location here = location.at(key);
    List<?> list =
        value instanceof String text
            ? ShortForm.split(text, here)
            : value instanceof List<?> elements ? elements : List.of(value);
    double[] numbers = new double[list.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] =
          list.get(i) instanceof Double number && Double.isFinite(number)
              ? number
              : Scalars.number(list.get(i), here.at(i));
    }
    return numbers;
  }
}
