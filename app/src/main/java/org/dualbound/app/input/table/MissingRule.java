package org.dualbound.app.input.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dualbound.api.InputException;
import org.dualbound.app.input.document.Node;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.document.Node.Scalar;
import org.dualbound.app.input.grid.Names;
import org.dualbound.engine.text.Digits;
import org.jspecify.annotations.Nullable;

/** The option {@code missing}: what becomes of a row that has no value for one of its keys. */
final class MissingRule {
  static final String KEY = "missing";

  private final Mapping byKey;
  private final boolean skipsAll;
  private final Workspace workspace;
  private final List<RowGroup> skipped = new ArrayList<>();
  private final Map<String, List<RowGroup>> filled = new LinkedHashMap<>();

  MissingRule(Mapping options, List<String> keys, Workspace workspace) {
    Node node = options.get(KEY);
    this.workspace = workspace;
    skipsAll = isSkip(node);
    if (node != null && !skipsAll && !(node instanceof Mapping)) {
      throw node.error(
          "'missing' takes skip, or keys and their values, as in {%s: 4}.", keys.get(0));
    }
    byKey =
        node instanceof Mapping mapping
            ? mapping.limitedTo(keys)
            : new Mapping(Map.of(), options.place());
  }

  private static boolean isSkip(@Nullable Node node) {
    return node instanceof Scalar word && word.value().equalsIgnoreCase("skip");
  }

  /** Returns the values to fill in, by key. */
  Mapping fills() {
    Map<String, Node> fills = new LinkedHashMap<>(byKey.entries());
    fills.values().removeIf(MissingRule::isSkip);
    return new Mapping(fills, byKey.place());
  }

  /** Returns whether a row is left out for lack of this key, and records it if so. */
  boolean skips(String key, boolean isRequired, RowGroup entry) {
    boolean skips = (skipsAll && isRequired) || isSkip(byKey.get(key));
    if (skips) {
      skipped.add(entry);
    }
    return skips;
  }

  List<RowGroup> skipped() {
    return skipped;
  }

  void filled(String key, RowGroup entry) {
    filled.computeIfAbsent(key, none -> new ArrayList<>()).add(entry);
  }

  static InputException refusal(String key, MissingValue gap) {
    return new InputException(
        ("%s To leave out such rows, add {file: ..., missing: skip} to their table; to fill them"
                + " in, add missing: {%s: VALUE}.")
            .formatted(gap.getMessage(), key),
        gap);
  }

  void report(boolean noRowIsLeft) {
    if (noRowIsLeft) {
      throw byKey.error(
          "Every row lacks a value, so 'missing' leaves none. Check the columns' names.");
    }
    if (!skipped.isEmpty()) {
      workspace.note(
          "%s: Left out %s for lack of a value.", skipped.get(0).place(), describe(skipped));
    }
    filled.forEach(
        (key, entries) ->
            workspace.note(
                "%s: Filled in '%s' for %s.", entries.get(0).place(), key, describe(entries)));
  }

  private static String describe(List<RowGroup> entries) {
    List<String> names =
        entries.stream().map(RowGroup::name).filter(name -> !name.isEmpty()).toList();
    return Digits.count(entries.size(), "row")
        + (names.isEmpty() ? "" : " (" + Names.list(names) + ")");
  }
}
