package org.dualbound.app.input.value;

import java.util.ArrayList;
import java.util.List;
import org.dualbound.api.plugin.Parameter;
import org.jspecify.annotations.Nullable;

/** Looks up a problem's parameters. */
public final class Schema {
  /** The keys that every row may have. The engine checks them, and has the real defaults. */
  public static final List<Parameter<?>> EXTRAS =
      List.of(
          Parameter.text("name", "The row's name").withDefault(""),
          Parameter.integer("count", "The number of copies").withDefault(1));

  private Schema() {}

  public static List<String> names(List<Parameter<?>> parameters) {
    return parameters.stream().map(Parameter::key).toList();
  }

  public static @Nullable Parameter<?> find(List<Parameter<?>> parameters, String key) {
    for (Parameter<?> parameter : parameters) {
      if (parameter.key().equals(key)) {
        return parameter;
      }
    }
    return null;
  }

  /** Returns the parameter of a list's values, or else the key itself. */
  public static Parameter<?> element(Parameter<?> key) {
    return key.kind() == Parameter.Kind.LIST ? element(key.parts().get(0)) : key;
  }

  /** Returns the keys of one row: the declared columns, and the name and count. */
  public static List<Parameter<?>> rowKeys(Parameter<?> rows) {
    List<Parameter<?>> keys = new ArrayList<>(rows.parts());
    EXTRAS.stream().filter(extra -> find(rows.parts(), extra.key()) == null).forEach(keys::add);
    return keys;
  }
}
