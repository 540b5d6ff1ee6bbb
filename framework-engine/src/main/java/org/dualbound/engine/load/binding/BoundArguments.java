package org.dualbound.engine.load.binding;

import java.util.List;
import java.util.function.Consumer;
import org.dualbound.api.InputException;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.Parameter;

/** Checked values, in the order of their parameters. Copies of a row share the array. */
final class BoundArguments implements Arguments {
  private final List<Parameter<?>> parameters;
  private final Object[] values;
  private final Location location;
  private final String name;
  private final Consumer<String> warnings;

  BoundArguments(
      List<Parameter<?>> parameters,
      Object[] values,
      Location location,
      String name,
      Consumer<String> warnings) {
    this.warnings = warnings;
    this.parameters = parameters;
    this.values = values;
    this.location = location;
    this.name = name;
  }

  @Override
  @SuppressWarnings("unchecked") // The factories of Parameter tie T to the kind.
  public <T> T get(Parameter<T> parameter) {
    for (int i = 0; i < values.length; i++) {
      Parameter<?> declared = parameters.get(i);
      if (declared.key().equals(parameter.key()) && declared.kind() == parameter.kind()) {
        return (T) values[i];
      }
    }
    throw new IllegalArgumentException(
        "The parameter '%s' is not declared here. Add it to parameters(), or to its rows or group."
            .formatted(parameter.key()));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public InputException error(Parameter<?> parameter, String message) {
    return location.at(parameter.key()).error(message);
  }

  @Override
  public void warn(Parameter<?> parameter, String message) {
    warnings.accept(location.at(parameter.key()) + ": " + message);
  }
}
