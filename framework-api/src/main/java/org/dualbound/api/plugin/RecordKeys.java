package org.dualbound.api.plugin;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.dualbound.api.Horizon;
import org.dualbound.api.InputException;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Source;
import org.jspecify.annotations.Nullable;

/** The components of a record as parameters, and the way back from their values. */
final class RecordKeys<R> {
  /** A parameter, and what turns its value into that of a component. */
  private record Key(Parameter<Object> parameter, Function<Object, Object> convert) {
    @SuppressWarnings("unchecked") // The function takes what the parameter gives.
    static <T> Key of(Parameter<T> parameter, Function<T, Object> convert) {
      return new Key((Parameter<Object>) parameter, (Function<Object, Object>) convert);
    }
  }

  /** Stands for a group that a file leaves out. */
  private static final class Absent implements Arguments {
    @Override
    public <T> T get(Parameter<T> parameter) {
      return parameter.defaultValue().orElseThrow();
    }

    @Override
    public String name() {
      return "";
    }

    @Override
    public InputException error(Parameter<?> parameter, String message) {
      return new InputException(message);
    }

    @Override
    public String toString() {
      return "as in the model";
    }
  }

  private final Class<R> type;
  private final List<Parameter<?>> parameters = new ArrayList<>();
  private final List<Function<Arguments, @Nullable Object>> readers = new ArrayList<>();

  /**
   * Reads a record's components.
   *
   * @param isRow whether a text called {@code name} is the row's name
   */
  RecordKeys(Class<R> type, Optional<?> defaults, boolean isRow) {
    this.type = type;
    if (!type.isRecord() && defaults.isEmpty()) {
      throw new InputException(
          type.getSimpleName()
              + " cannot be made from keys. Make it a record, or give it a constructor without arguments.");
    }
    for (RecordComponent component :
        type.isRecord() ? type.getRecordComponents() : new RecordComponent[0]) {
      Optional<Object> usual =
          defaults.map(
              record ->
                  call(component.getAccessor(), () -> component.getAccessor().invoke(record)));
      if (isRow && component.getName().equals("name") && component.getType() == String.class) {
        readers.add(Arguments::name);
      } else {
        add(component, usual);
      }
    }
  }

  @SuppressWarnings(
      "ReferenceEquality") // Only the default itself stands for a key that was left out.
  private void add(RecordComponent component, Optional<Object> usual) {
    Optional<Key> key = key(component.getName(), component.getGenericType(), usual);
    if (key.isEmpty() && usual.isEmpty()) {
      throw new InputException(
          "A file cannot give the %s '%s' of %s. Set it in a constructor without arguments, or use a number, a distribution, a record or a list."
              .formatted(
                  component.getType().getSimpleName(), component.getName(), type.getSimpleName()));
    }
    if (key.isEmpty()) {
      readers.add(arguments -> usual.get());
      return;
    }
    Optional<Object> shown = usual.map(value -> shown(key.get().parameter(), value));
    Parameter<Object> declared =
        Optional.ofNullable(component.getAnnotation(Measured.class))
            .map(
                measured ->
                    key.get()
                        .parameter()
                        .measuring(
                            measured.value(),
                            Optional.of(measured.unit())
                                .filter(unit -> unit != ChronoUnit.FOREVER)))
            .orElse(key.get().parameter());
    Parameter<Object> parameter = shown.map(declared::withDefault).orElse(declared);
    parameters.add(parameter);
    readers.add(
        arguments -> {
          Object value = arguments.get(parameter);
          try {
            return shown.isPresent() && value == shown.get()
                ? usual.get()
                : key.get().convert().apply(value);
          } catch (IllegalArgumentException refused) {
            throw arguments.error(parameter, String.valueOf(refused.getMessage()));
          }
        });
  }

  /** Returns a default as its kind of parameter holds it. */
  private static Object shown(Parameter<?> parameter, Object value) {
    return switch (parameter.kind()) {
      case TEXT -> value.toString();
      case GROUP -> new Absent();
      case ROWS -> new ArrayList<>();
      case LIST ->
          value instanceof List<?>
              ? value
              : IntStream.range(0, Array.getLength(value))
                  .mapToObj(i -> shown(parameter.parts().get(0), Array.get(value, i)))
                  .toList();
      default -> value;
    };
  }

  private static Optional<Key> key(String name, Type declared, Optional<Object> usual) {
    if (declared instanceof ParameterizedType list && list.getRawType() == List.class) {
      return listOf(name, list.getActualTypeArguments()[0], values -> values);
    }
    if (!(declared instanceof Class<?> plain)) {
      return Optional.empty();
    }
    if (plain.isArray()) {
      return listOf(
          name, plain.getComponentType(), values -> toArray(plain.getComponentType(), values));
    }
    if (plain == int.class || plain == Integer.class) {
      return Optional.of(Key.of(Parameter.integer(name, "A whole number"), value -> value));
    }
    if (plain == double.class || plain == Double.class) {
      return Optional.of(Key.of(Parameter.number(name, "A number"), value -> value));
    }
    if (plain == String.class) {
      return Optional.of(Key.of(Parameter.text(name, "A text"), value -> value));
    }
    if (plain == Distribution.class || plain == Source.class) {
      return Optional.of(Key.of(Parameter.distribution(name, "A distribution"), value -> value));
    }
    if (plain == boolean.class || plain == Boolean.class || plain.isEnum()) {
      return Optional.of(
          oneOf(name, plain.isEnum() ? List.of(plain.getEnumConstants()) : List.of(false, true)));
    }
    return plain == Horizon.class
        ? Optional.of(horizon(name))
        : nested(plain, usual, false)
            .map(own -> Key.of(Parameter.group(name, "A map", own.array()), own::create));
  }

  private static Optional<RecordKeys<?>> nested(Type type, Optional<?> usual, boolean isRow) {
    try {
      return type instanceof Class<?> record && record.isRecord()
          ? Optional.of(
              new RecordKeys<>(record, usual.isPresent() ? usual : defaults(record), isRow))
          : Optional.empty();
    } catch (InputException unreadable) {
      return Optional.empty();
    }
  }

  private static Optional<Key> listOf(
      String name, Type element, Function<List<Object>, Object> collect) {
    return nested(element, Optional.empty(), true)
        .map(
            row ->
                Key.of(
                    Parameter.rows(name, "A list of rows", row.array()),
                    rows -> collect.apply(rows.stream().<Object>map(row::create).toList())))
        .or(
            () ->
                key(name, element, Optional.empty())
                    .map(
                        each ->
                            Key.of(
                                each.parameter().list(),
                                values ->
                                    collect.apply(values.stream().map(each.convert()).toList()))));
  }

  private static Object toArray(Class<?> element, List<Object> values) {
    Object array = Array.newInstance(element, values.size());
    IntStream.range(0, values.size()).forEach(i -> Array.set(array, i, values.get(i)));
    return array;
  }

  private static Key oneOf(String name, List<?> choices) {
    return Key.of(
        Parameter.text(name, "One of " + choices),
        text ->
            choices.stream()
                .filter(choice -> choice.toString().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "'" + text + "' is no choice here. Use one of " + choices + ".")));
  }

  private static Key horizon(String name) {
    Parameter<Integer> periods =
        Parameter.integer("periods", "How many; 0 for no last period").atLeast(0).withDefault(0);
    Parameter<Double> discount =
        Parameter.number("discount", "The factor on each later period")
            .atLeast(0)
            .atMost(1)
            .withDefault(1.0);
    return Key.of(
        Parameter.group(name, "How long it runs", periods, discount),
        given ->
            new Horizon(
                given.get(periods) == 0 ? OptionalInt.empty() : OptionalInt.of(given.get(periods)),
                given.get(discount)));
  }

  /** Returns what the type's constructor without arguments makes, if it has one. */
  static Optional<?> defaults(Class<?> type) {
    return Arrays.stream(type.getDeclaredConstructors())
        .filter(constructor -> constructor.getParameterCount() == 0)
        .findFirst()
        .map(constructor -> call(constructor, constructor::newInstance));
  }

  List<Parameter<?>> parameters() {
    return List.copyOf(parameters);
  }

  private Parameter<?>[] array() {
    return parameters.toArray(Parameter<?>[]::new);
  }

  R create(Arguments arguments) {
    Object[] values = readers.stream().map(reader -> reader.apply(arguments)).toArray();
    Class<?>[] types =
        Arrays.stream(type.isRecord() ? type.getRecordComponents() : new RecordComponent[0])
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    Constructor<?> constructor =
        Arrays.stream(type.getDeclaredConstructors())
            .filter(each -> Arrays.equals(each.getParameterTypes(), types))
            .findFirst()
            .orElseThrow();
    return type.cast(call(constructor, () -> constructor.newInstance(values)));
  }

  private interface Reflective {
    Object run() throws ReflectiveOperationException;
  }

  /** A constructor that refuses its arguments speaks to the user. */
  private static Object call(AccessibleObject member, Reflective code) {
    try {
      var unused = member.trySetAccessible();
      return code.run();
    } catch (InvocationTargetException wrapper) {
      if (wrapper.getCause() instanceof IllegalArgumentException refused) {
        throw new InputException(String.valueOf(refused.getMessage()), refused);
      }
      throw wrapper.getCause() instanceof RuntimeException fault
          ? fault
          : new IllegalStateException(wrapper.getCause());
    } catch (ReflectiveOperationException closed) {
      throw new InputException(
          member + " cannot be reached. Make it public, in a package that its module exports.",
          closed);
    }
  }
}
