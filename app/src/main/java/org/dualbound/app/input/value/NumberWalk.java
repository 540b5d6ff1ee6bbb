package org.dualbound.app.input.value;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.Quantity;
import org.dualbound.app.input.document.Node;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.document.Node.Observations;
import org.dualbound.app.input.document.Node.Scalar;
import org.dualbound.app.input.document.Node.Sequence;
import org.dualbound.app.input.grid.Measure;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.value.TimeScale.Amount;

/**
 * Rewrites each number of an instance that is in its key's unit: a mean, but not a shape. What does
 * not change is not copied, and what is no number is left for the engine to refuse.
 */
final class NumberWalk {
  private static final Set<String> IN_UNIT =
      Set.of("mean", "sd", "min", "mode", "max", "scale", "value", "values");

  private static final Set<String> SPELLED = Set.of("type", "mean", "sd", "min", "mode", "max");

  /** Parameters and types that depend on the unit in another way than by a factor. */
  private static final Set<String> TIED_TO_UNIT = Set.of("mu", "rate", "poisson", "geometric");

  /** A parameter of the short form, whose value runs to the next name or the closing bracket. */
  private static final Pattern PARAMETER =
      Pattern.compile(
          "(?s)([A-Za-z]\\w*+)(\\s*+[=:]\\s*+)(.*?)(?=\\s*[,;]\\s*[A-Za-z]\\w*\\s*[=:]|\\s*\\)$)");

  /** One of the values in a list that is written as text. */
  private static final Pattern ELEMENT =
      Pattern.compile("[^\\s;|\\[\\],](?:[^;|\\[\\],]|(?<=\\d),(?=\\d))*+");

  /** Gives a number its new value. */
  interface Conversion {
    double apply(Parameter<?> key, Amount amount, Place place);
  }

  private final TimeScale scale;
  private final Conversion conversion;
  private final boolean rewrites;
  private final Consumer<String> notes;
  private boolean percentageNoted;

  /**
   * Prepares a walk.
   *
   * @param rewrites whether durations are replaced by their new values, or only shown
   */
  NumberWalk(TimeScale scale, Conversion conversion, boolean rewrites, Consumer<String> notes) {
    this.rewrites = rewrites;
    this.scale = scale;
    this.conversion = conversion;
    this.notes = notes;
  }

  Mapping group(List<Parameter<?>> keys, Mapping written) {
    return entries(
        written,
        (name, node) -> {
          Parameter<?> key = Schema.find(keys, name);
          return key == null ? node : walk(key, node);
        });
  }

  private static Mapping entries(Mapping mapping, BiFunction<String, Node, Node> change) {
    Map<String, Node> entries = new LinkedHashMap<>(mapping.entries());
    entries.replaceAll(change);
    return entries.equals(mapping.entries()) ? mapping : new Mapping(entries, mapping.place());
  }

  private static Node elements(Node node, UnaryOperator<Node> change) {
    if (!(node instanceof Sequence list)) {
      return change.apply(node);
    }
    List<Node> nodes = new ArrayList<>(list.nodes());
    nodes.replaceAll(change);
    return nodes.equals(list.nodes()) ? list : new Sequence(nodes, list.place());
  }

  private Node walk(Parameter<?> key, Node node) {
    return switch (key.kind()) {
      case TEXT -> node;
      case GROUP -> node instanceof Mapping mapping ? group(key.parts(), mapping) : node;
      case ROWS ->
          elements(node, row -> row instanceof Mapping mapping ? group(key.parts(), mapping) : row);
      case LIST -> elements(node, each -> walk(key.parts().get(0), each));
      case NUMBER, INTEGER -> node instanceof Scalar scalar ? number(key, scalar) : node;
      case DISTRIBUTION -> {
        if (node instanceof Mapping mapping) {
          Mapping settled = withPercentages(mapping);
          String type = settled.get("type") instanceof Scalar name ? name.value() : "";
          yield entries(settled, (name, part) -> part(key, type, name, part));
        }
        yield node instanceof Scalar text ? whole(key, text) : node;
      }
    };
  }

  private Scalar number(Parameter<?> key, Scalar scalar) {
    boolean isPercent =
        key.quantity() == Quantity.SHARE
            && key.kind() == Parameter.Kind.NUMBER
            && scalar.value().endsWith("%");
    Amount amount =
        isPercent
            ? new Amount(TimeScale.bare(scalar.value().replaceFirst("\\h*%$", "")), Measure.PERCENT)
            : scale.of(key).read(scalar);
    if (amount == null || Double.isNaN(amount.value())) {
      return scalar;
    }
    double value = conversion.apply(key, amount, scalar.place());
    boolean isAsWritten = value == amount.value() && amount.measure().equals(scalar.measure());
    return isAsWritten || !rewrites ? scalar : new Scalar(Double.toString(value), scalar.place());
  }

  private Scalar whole(Parameter<?> key, Scalar scalar) {
    String text = scalar.value().strip();
    int open = text.indexOf('(');
    if (open < 0) {
      return number(key, scalar);
    }
    String type = text.substring(0, open).strip();
    String changed =
        PARAMETER
            .matcher(text)
            .replaceAll(
                found -> {
                  Node value = part(key, type, found.group(1), scalar.with(found.group(3)));
                  return Matcher.quoteReplacement(found.group(1) + found.group(2) + value.text());
                });
    return changed.equals(text) ? scalar : new Scalar(changed, scalar.place());
  }

  private Node part(Parameter<?> key, String type, String written, Node part) {
    String name = written.toLowerCase(Locale.ROOT);
    if (part instanceof Observations observed) {
      return observations(key, observed);
    }
    if (part instanceof Scalar scalar
        && (TIED_TO_UNIT.contains(name)
            || (name.equals("mean") && TIED_TO_UNIT.contains(Names.fold(type))))) {
      Amount amount = scale.read(scalar);
      Measure measure = amount == null ? scalar.measure() : amount.measure();
      if (conversion.apply(key, new Amount(1, measure), part.place()) != 1) {
        throw part.error(
            "The '%s' of this %s cannot be converted from %s to the instance's unit. Write it in that unit.",
            name, type, measure.name());
      }
      return name.equals("mean") ? number(key, scalar) : part;
    }
    if (!IN_UNIT.contains(name)) {
      return part;
    }
    if (name.equals("values") && part instanceof Scalar list) {
      String changed =
          ELEMENT
              .matcher(list.value())
              .replaceAll(
                  found -> Matcher.quoteReplacement(listed(key, list.with(found.group().strip()))));
      return changed.equals(list.value()) ? list : new Scalar(changed, list.place());
    }
    return elements(part, each -> each instanceof Scalar scalar ? number(key, scalar) : each);
  }

  private Node observations(Parameter<?> key, Observations observed) {
    double[] values = observed.values();
    List<Measure> measures = observed.measures();
    double[] converted = new double[rewrites ? values.length : 0];
    for (int i = 0; i < values.length; i++) {
      if (rewrites) {
        converted[i] =
            conversion.apply(key, new Amount(values[i], measures.get(i)), observed.place());
      } else if (i == 0 || values[i - 1] == 0 || !measures.get(i - 1).isSameAs(measures.get(i))) {
        conversion.apply(key, new Amount(values[i], measures.get(i)), observed.place());
      }
    }
    return rewrites ? new Observations(converted, measures, observed.place()) : observed;
  }

  /** Numbers with only spaces or commas between them are told apart by the engine alone. */
  private String listed(Parameter<?> key, Scalar element) {
    boolean isOpaque = scale.read(element) == null || element.value().contains(",");
    if (isOpaque && conversion.apply(key, new Amount(1, element.measure()), element.place()) != 1) {
      throw element.error(
          "The values %s cannot be converted. Put semicolons between them, and write decimals with a point.",
          Place.quote(element.value()));
    }
    return isOpaque ? element.value() : number(key, element).value();
  }

  /**
   * Beside a mean that is no percentage, an sd of 25% is a share of it. Other parts have no such
   * custom.
   */
  private Mapping withPercentages(Mapping written) {
    Mapping distribution = written.spelledAs(SPELLED);
    Node center = distribution.has("mean") ? distribution.get("mean") : distribution.get("mode");
    if (!(center instanceof Scalar mean) || mean.measure().isPercentage()) {
      return distribution;
    }
    return entries(
        distribution,
        (name, part) -> {
          if (!(part instanceof Scalar share)
              || !share.measure().isPercentage()
              || !IN_UNIT.contains(name)
              || Double.isNaN(TimeScale.bare(share.value()))) {
            return part;
          }
          if (!name.equals("sd")) {
            throw part.error(
                "The %s is a percentage, but the %s is not. Write both alike.",
                name, distribution.has("mean") ? "mean" : "mode");
          }
          String percent =
              new BigDecimal(share.value())
                      .scaleByPowerOfTen(share.measure().equals(Measure.FRACTION) ? 2 : 0)
                      .doubleValue()
                  + "%";
          if (!percentageNoted) {
            percentageNoted = true;
            notes.accept(
                "%s: Read this sd as %s of its mean, and others like it."
                    .formatted(part.place(), percent.replace(".0%", "%")));
          }
          return new Scalar(percent, part.place());
        });
  }
}
