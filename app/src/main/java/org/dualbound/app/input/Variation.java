package org.dualbound.app.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.Parameter.Kind;
import org.dualbound.app.input.document.Node;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.document.Node.Scalar;
import org.dualbound.app.input.document.Node.Sequence;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.value.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Sets the value at a dotted path. In a list, a step is a position from one or a row's name; if it
 * is neither, the path goes on in every element. Unknown keys are left for the engine to refuse.
 */
final class Variation {
  private final List<String> steps;
  private final Node value;

  Variation(String path, Node value) {
    this.steps = List.of(path.strip().split("\\.", -1));
    this.value = value;
  }

  Mapping applyTo(List<Parameter<?>> parameters, Mapping values) {
    return inGroup(parameters, values, 0);
  }

  private Mapping inGroup(List<Parameter<?>> keys, @Nullable Node node, int step) {
    if (node != null && !(node instanceof Mapping)) {
      throw node.error("Expected a map with the keys " + Names.list(Schema.names(keys)) + ".");
    }
    if (step == steps.size()) {
      throw value.error("The path stops short. Add one of " + Names.list(Schema.names(keys)) + ".");
    }
    Mapping mapping = node == null ? new Mapping(Map.of(), value.place()) : (Mapping) node;
    String key = Names.spelling(steps.get(step), Schema.names(keys));
    Parameter<?> parameter = Schema.find(keys, key);
    return mapping.with(
        key, parameter == null ? value : set(parameter, mapping.get(key), step + 1));
  }

  private Node set(Parameter<?> parameter, @Nullable Node node, int step) {
    Kind kind = parameter.kind();
    if (step == steps.size()
        && (!(value instanceof Scalar) || (kind == Kind.LIST && node == null))) {
      return value;
    }
    if (kind == Kind.GROUP) {
      return inGroup(parameter.parts(), node, step);
    }
    if (step == steps.size() && kind != Kind.LIST) {
      return value;
    }
    if (node instanceof Sequence list && (kind == Kind.ROWS || kind == Kind.LIST)) {
      return inList(parameter, list, step);
    }
    if (kind == Kind.DISTRIBUTION && node != null && step == steps.size() - 1) {
      return inDistribution(node, steps.get(step));
    }
    throw value.error(
        node == null
            ? "The instance leaves out '%s'. Write it there first.".formatted(parameter.key())
            : "The path goes on past '%s'. Shorten it.".formatted(parameter.key()));
  }

  private Node inList(Parameter<?> parameter, Sequence list, int step) {
    boolean isRows = parameter.kind() == Kind.ROWS;
    List<Parameter<?>> keys = isRows ? Schema.rowKeys(parameter) : List.of();
    String word = step < steps.size() ? steps.get(step) : "";

    List<Node> nodes = new ArrayList<>(list.nodes());
    // A name may have dots in it. The longest one wins, if a key follows it.
    int last = steps.size() - 2;
    while (last > step && (!isKey(keys, last + 1) || named(nodes, step, last).isEmpty())) {
      last--;
    }
    last = Math.max(last, step);
    boolean isKey = isKey(keys, step);
    List<Integer> chosen = last == step && isKey ? List.of() : named(nodes, step, last);
    boolean isNumber = last == step && word.matches("\\d{1,9}");
    if (isNumber && Integer.parseInt(word) >= 1 && Integer.parseInt(word) <= nodes.size()) {
      chosen = List.of(Integer.parseInt(word) - 1);
    }
    boolean isEvery = chosen.isEmpty();
    if (nodes.isEmpty()
        || (isEvery && (isNumber || (isRows && !isKey && step < steps.size() - 1)))) {
      throw value.error(
          "'%s' has no entry %s. Give a position from 1 to %s, a row's name, or a key.",
          parameter.key(), Place.quote(word), nodes.size());
    }
    int next = isEvery ? step : last + 1;
    for (int n = 0; n < (isEvery ? nodes.size() : chosen.size()); n++) {
      int i = isEvery ? n : chosen.get(n);
      Node old = nodes.get(i);
      nodes.set(i, isRows ? inGroup(keys, old, next) : set(parameter.parts().get(0), old, next));
    }
    return new Sequence(nodes, list.place());
  }

  private boolean isKey(List<Parameter<?>> keys, int step) {
    return step < steps.size()
        && Schema.find(keys, Names.spelling(steps.get(step), Schema.names(keys))) != null;
  }

  /** Returns the positions of the rows whose name these steps spell. */
  private List<Integer> named(List<Node> rows, int first, int last) {
    String name =
        Names.fold(String.join(".", steps.subList(first, Math.min(last + 1, steps.size()))));
    return IntStream.range(0, rows.size())
        .filter(
            i ->
                rows.get(i) instanceof Mapping row
                    && row.get("name") instanceof Scalar own
                    && Names.fold(own.value()).equals(name))
        .boxed()
        .toList();
  }

  private Node inDistribution(Node node, String name) {
    if (node instanceof Mapping mapping) {
      return mapping.with(Names.spelling(name, mapping.entries().keySet()), value);
    }
    String text = node.text().strip();
    if (!text.endsWith(")")) {
      if (name.equalsIgnoreCase("mean")) {
        return value;
      }
      throw node.error(
          "%s is certain, so it has no %s to vary. Write a distribution.",
          Place.quote(text), Place.quote(name));
    }
    // In the short form, a parameter's value runs to the next name or to the closing bracket.
    Matcher old =
        Pattern.compile(
                "(?is)\\b" + Pattern.quote(name) + "\\s*[=:].*?(?=[,;]\\s*[a-z]\\w*\\s*[=:]|\\)$)")
            .matcher(text);
    String setting = name + "=" + value.text();
    return ((Scalar) node)
        .with(
            old.find()
                ? old.replaceFirst(Matcher.quoteReplacement(setting))
                : text.substring(0, text.length() - 1) + ", " + setting + ")");
  }
}
