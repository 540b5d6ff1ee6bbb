package org.dualbound.engine.graph;

import com.google.common.base.Throwables;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.noise.Draw;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of any value: numbers, booleans and enums, and the records, final fields, lists
 * and arrays that hold them. Anything else counts by its hash.
 */
public final class StateReader {
  private static final int DEEPEST = 8;
  private static final MethodType READER =
      MethodType.methodType(void.class, Reading.class, Object.class);

  /** For each class, one handle that reads all its fields, so that the compiler can inline them. */
  private static final ClassValue<MethodHandle> READERS =
      new ClassValue<>() {
        @Override
        protected MethodHandle computeValue(Class<?> type) {
          try {
            return fields(type).orElse(own("label", Object.class));
          } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("A method of StateReader is missing", impossible);
          }
        }
      };

  private static final ThreadLocal<Reading> SCRATCH = ThreadLocal.withInitial(Reading::new);

  private StateReader() {}

  /** Returns a hash of a state or an action that is the same on every machine. */
  public static long hash(Object value) {
    return plainly(value).hash();
  }

  /** Returns how many numbers a state holds. */
  public static int width(Object state) {
    return plainly(state).count;
  }

  private static Reading plainly(Object value) {
    Reading reading = SCRATCH.get();
    reading.reset(false);
    read(reading, value);
    return reading;
  }

  @SuppressWarnings("EnumOrdinal") // Any fixed numbering will do.
  public static void read(Reading into, @Nullable Object value) {
    if (value instanceof Double number) {
      into.add(number);
    } else if (value instanceof Integer number) {
      into.add(number);
    } else if (value instanceof PeriodModel.At<?> at) {
      into.add(at.period());
      read(into, at.state());
    } else if (value instanceof Enum<?> constant) {
      into.add(constant.ordinal());
    } else if (value instanceof Boolean truth) {
      truth(into, truth);
    } else if (value == null || into.depth == DEEPEST) {
      into.mark(-1);
    } else {
      into.depth++;
      if (value instanceof Record) {
        readFields(into, value);
      } else {
        readOther(into, value);
      }
      into.depth--;
    }
  }

  private static void readOther(Reading into, Object value) {
    int first = into.count;
    if (value instanceof List<?> list) {
      int size = Math.min(list.size(), Reading.MOST_NUMBERS);
      for (int i = 0; i < size; i++) {
        read(into, list.get(i));
      }
      endList(into, first, size);
    } else if (value instanceof Draw draw) {
      for (int i = 0; i < draw.size(); i++) {
        into.add(draw.get(i));
      }
      endList(into, first, draw.size());
    } else if (value instanceof double[] array) {
      for (double number : array) {
        into.add(number);
      }
      endList(into, first, array.length);
    } else if (value instanceof int[] array) {
      for (int number : array) {
        into.add(number);
      }
      endList(into, first, array.length);
    } else if (value instanceof Number number) {
      into.add(number.doubleValue());
    } else if (value instanceof Optional<?> optional) {
      read(into, optional.orElse(null));
    } else if (value instanceof Set<?> set) {
      unordered(into, set);
    } else if (value instanceof Map<?, ?> map) {
      unordered(into, map.entrySet());
    } else if (value instanceof Map.Entry<?, ?> entry) {
      read(into, entry.getKey());
      read(into, entry.getValue());
    } else if (value.getClass().isArray()) {
      into.mark(-2);
    } else {
      readFields(into, value);
    }
  }

  /** The value of a list often depends on its total, or on its largest whatever their places. */
  private static void endList(Reading into, int first, int size) {
    into.mark(size);
    if (into.derives
        && size > 1
        && into.count == first + size
        && into.count + size < Reading.MOST_NUMBERS) {
      double sum = 0;
      for (int place = first; place < first + size; place++) {
        sum += into.numbers[place];
        into.add(into.numbers[place], into.origin(place));
      }
      Arrays.sort(into.numbers, first + size, into.count);
      into.add(sum, into.origin(first));
    }
  }

  /** A set's own hash may differ between machines, as that of an enum does. */
  private static void unordered(Reading into, Set<?> set) {
    Reading each = new Reading();
    long hash = 0;
    for (Object element : set) {
      each.reset(false);
      each.depth = into.depth;
      read(each, element);
      hash += each.hash();
    }
    into.add(set.size());
    into.add((int) hash, Reading.Origin.LABEL);
  }

  private static void readFields(Reading into, Object value) {
    try {
      READERS.get(value.getClass()).invokeExact(into, value);
    } catch (Throwable thrown) {
      Throwables.throwIfUnchecked(thrown);
      throw new LinkageError("Reading a field threw " + thrown, thrown);
    }
  }

  /** Returns a reader of the type's fields, if all of them can be read. */
  private static Optional<MethodHandle> fields(Class<?> type) throws ReflectiveOperationException {
    StateReader.class.getModule().addReads(type.getModule());
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    List<MethodHandle> getters = new ArrayList<>();
    if (type.isRecord()) {
      for (RecordComponent component : type.getRecordComponents()) {
        var accessor = component.getAccessor();
        if (!accessor.trySetAccessible()) {
          return Optional.empty();
        }
        getters.add(lookup.unreflect(accessor));
      }
    } else {
      for (Field field :
          Arrays.stream(type.getDeclaredFields())
              .sorted(Comparator.comparing(Field::getName))
              .toList()) {
        int modifiers = field.getModifiers();
        if (Modifier.isFinal(modifiers)
            && !Modifier.isStatic(modifiers)
            && !field.isSynthetic()
            && field.trySetAccessible()) {
          getters.add(lookup.unreflectGetter(field));
        }
      }
      if (getters.isEmpty()) {
        return Optional.empty();
      }
    }
    MethodHandle mark =
        lookup.findVirtual(Reading.class, "mark", MethodType.methodType(void.class, int.class));
    MethodHandle all =
        MethodHandles.dropArguments(
            MethodHandles.insertArguments(mark, 1, type.getName().hashCode()), 1, Object.class);
    for (MethodHandle getter : getters) {
      Class<?> field = getter.type().returnType();
      MethodHandle sink =
          field == boolean.class
              ? own("truth", boolean.class)
              : field.isPrimitive()
                  ? lookup.findVirtual(
                      Reading.class, "add", MethodType.methodType(void.class, double.class))
                  : own("read", Object.class);
      MethodHandle typed =
          getter.asType(MethodType.methodType(sink.type().parameterType(1), Object.class));
      all = MethodHandles.foldArguments(MethodHandles.filterArguments(sink, 1, typed), all);
    }
    return Optional.of(all.asType(READER));
  }

  private static MethodHandle own(String name, Class<?> argument)
      throws ReflectiveOperationException {
    return MethodHandles.lookup()
        .findStatic(
            StateReader.class, name, MethodType.methodType(void.class, Reading.class, argument));
  }

  private static void truth(Reading into, boolean truth) {
    into.add(truth ? 1 : 0);
  }

  @SuppressWarnings("UnusedMethod") // It is called through a handle.
  private static void label(Reading into, Object value) {
    into.add(value.hashCode(), Reading.Origin.LABEL);
  }
}
