package org.dualbound.engine.load.binding;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/** The types of distribution that users can write, and the sets of parameters that each takes. */
enum Family {
  DISCRETE("values probabilities"),
  BERNOULLI("p value", "p"),
  UNIFORM("min max"),
  EXPONENTIAL("mean", "rate"),
  GAMMA("mean sd", "shape scale", "shape rate"),
  LOGNORMAL("mean sd", "mu sigma"),
  NORMAL("mean sd", "mean sd min", "mean sd max", "mean sd min max"),
  WEIBULL("shape scale"),
  TRIANGULAR("min mode max"),
  PERT("min mode max"),
  PARETO("shape scale"),
  POISSON("mean"),
  GEOMETRIC("mean"),
  EMPIRICAL("values"),
  CONSTANT("value", "mean");

  private static final List<Family> ALL = List.of(values());

  private final String id = name().toLowerCase(Locale.ROOT);

  @SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable.
  private final List<List<String>> forms;

  Family(String... forms) {
    this.forms = Arrays.stream(forms).map(form -> List.of(form.split(" "))).toList();
  }

  static Family named(String written, Location location) {
    String name = written.strip().replace("-", "").replace(" ", "");
    for (Family family : ALL) {
      if (family.id.equalsIgnoreCase(name)) {
        return family;
      }
    }
    throw location.error(
        "Unknown distribution %s. %s"
            .formatted(
                Scalars.quote(written),
                Suggestions.nearest(written, ALL.stream().map(family -> family.id).toList())));
  }

  /** Refuses any set of parameters but one of this family's. */
  void check(Set<String> given, Location location) {
    for (List<String> form : forms) {
      if (form.size() == given.size() && given.containsAll(form)) {
        return;
      }
    }
    if (this == EMPIRICAL && given.contains("file")) {
      throw location.error(
          "A history file can be named only in an instance file, as a map:"
              + " {type: empirical, file: history.csv, column: duration}.");
    }
    List<String> known = forms.stream().flatMap(List::stream).distinct().toList();
    for (String key : given) {
      if (!known.contains(key)) {
        throw Keys.unknown(key, "parameter of " + id, known, location);
      }
    }
    throw location.error(
        "This %s has the parameters (%s). %s".formatted(id, String.join(", ", given), usage()));
  }

  String usage() {
    return forms.stream()
        .map(form -> id + "(" + String.join(", ", form) + ")")
        .collect(Collectors.joining(" or ", "Give ", "."));
  }
}
