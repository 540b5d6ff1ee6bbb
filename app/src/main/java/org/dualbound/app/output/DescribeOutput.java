package org.dualbound.app.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.Parameter.Kind;
import org.dualbound.api.plugin.Parameter.Range;
import org.dualbound.api.plugin.Quantity;
import org.dualbound.engine.result.Catalog.Entry;
import org.dualbound.engine.result.Catalog.Problem;
import org.dualbound.engine.text.Digits;
import org.dualbound.engine.text.Table;
import org.dualbound.engine.text.Text;

/**
 * The result of {@code describe}. Its text is a YAML file that runs, with the rest as comments.
 *
 * @param problem the problem
 */
public record DescribeOutput(Problem problem) implements Output {
  /** A parameter at any depth, with its path as in {@code items.size}. */
  private record Key(String path, int depth, Parameter<?> parameter) {
    /** Returns the parameter that holds the range and the parts: for a list, its element. */
    Parameter<?> element() {
      Parameter<?> element = parameter;
      while (element.kind() == Kind.LIST) {
        element = element.parts().get(0);
      }
      return element;
    }

    /** Returns the default, where it is something that a user could type. */
    Optional<?> plainDefault() {
      return parameter
          .defaultValue()
          .filter(
              it ->
                  it instanceof Number number
                      ? parameter.range().contains(number.doubleValue())
                      : it instanceof String);
    }
  }

  /** Returns an instance file that runs. */
  public String starter() {
    return "problem: " + problem.entry().id() + "\n" + problem.example().stripTrailing() + "\n";
  }

  @Override
  public String text() {
    Text text =
        new Text().paragraph("", problem.entry().id() + ": " + problem.entry().description());
    text.block().line("Keys");
    for (Key key : keys()) {
      text.paragraph(
          "  ".repeat(key.depth() + 1) + key.parameter().key() + ": ",
          "[" + rules(key) + "] " + key.parameter().description());
    }
    if (keys().stream().anyMatch(key -> key.element().kind() == Kind.ROWS)) {
      text.paragraph(
          "  ",
          "A row may also have a name, and a count of copies. Rows may be a .csv or .xlsx file instead.");
    }
    entries(text, "Policies", problem.policies());
    entries(text, "Penalties", problem.penalties());
    text.block().line("Save this output as FILE.yaml, and try it with: dualbound run FILE.yaml");
    StringBuilder yaml = new StringBuilder();
    text.toString()
        .lines()
        .forEach(line -> yaml.append(("# " + line).stripTrailing()).append('\n'));
    return yaml + "\n" + Text.printableLines(starter()) + "\n";
  }

  private static void entries(Text text, String title, List<Entry> entries) {
    text.block().line(title);
    entries.forEach(entry -> text.paragraph("  " + entry.id() + ": ", entry.description()));
  }

  private static String rules(Key key) {
    List<String> rules = new ArrayList<>(List.of(kind(key.parameter())));
    if (key.parameter().quantity() != Quantity.UNDECLARED) {
      rules.add(
          key.parameter()
              .unit()
              .map(unit -> "in " + unit)
              .orElse(key.parameter().quantity().name())
              .toLowerCase(Locale.ROOT));
    }
    Range range = key.element().range();
    if (Double.isFinite(range.minimum())) {
      rules.add((range.includesMinimum() ? "at least " : "above ") + Digits.brief(range.minimum()));
    }
    if (Double.isFinite(range.maximum())) {
      rules.add("at most " + Digits.brief(range.maximum()));
    }
    if (key.parameter().defaultValue().isPresent()) {
      rules.add(key.plainDefault().map(it -> "default " + Table.display(it)).orElse("optional"));
    }
    if (!key.parameter().otherNames().isEmpty()) {
      rules.add("in a table also " + String.join(" or ", key.parameter().otherNames()));
    }
    return String.join(", ", rules);
  }

  private static String kind(Parameter<?> parameter) {
    return switch (parameter.kind()) {
      case NUMBER -> "number";
      case INTEGER -> "whole number";
      case TEXT -> "text";
      case DISTRIBUTION -> "distribution";
      case LIST -> "list, each a " + kind(parameter.parts().get(0));
      case GROUP -> "map";
      case ROWS -> "rows";
    };
  }

  private List<Key> keys() {
    List<Key> keys = new ArrayList<>();
    collect("", 0, problem.parameters(), keys);
    return keys;
  }

  private static void collect(
      String prefix, int depth, List<Parameter<?>> parameters, List<Key> keys) {
    for (Parameter<?> parameter : parameters) {
      Key key = new Key(prefix + parameter.key(), depth, parameter);
      keys.add(key);
      collect(key.path() + ".", depth + 1, key.element().parts(), keys);
    }
  }

  @Override
  public Json json() {
    return ListOutput.problem(problem).put("parameters", parameters()).put("starter", starter());
  }

  @Override
  public Table csv() {
    return Json.table(
        List.of(
            "key",
            "kind",
            "element",
            "required",
            "default",
            "minimum",
            "includesMinimum",
            "maximum",
            "description"),
        parameters());
  }

  private List<Json> parameters() {
    return keys().stream().map(DescribeOutput::parameter).toList();
  }

  private static Json parameter(Key key) {
    Parameter<?> parameter = key.parameter();
    Range range = key.element().range();
    Json json = new Json().put("key", key.path()).put("kind", parameter.kind());
    if (parameter.kind() == Kind.LIST) {
      json.put("element", key.element().kind());
    }
    json.put("required", parameter.defaultValue().isEmpty()).put("default", key.plainDefault());
    if (Double.isFinite(range.minimum())) {
      json.put("minimum", range.minimum()).put("includesMinimum", range.includesMinimum());
    }
    if (Double.isFinite(range.maximum())) {
      json.put("maximum", range.maximum());
    }
    return json.put("description", parameter.description());
  }
}
