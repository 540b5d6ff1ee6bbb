package org.dualbound.engine.data;

import com.google.common.collect.Maps;
import com.google.common.primitives.Primitives;
import com.google.common.reflect.TypeToken;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.Vocabulary.Field;
import org.dualbound.api.noise.Draw;
import org.jspecify.annotations.Nullable;

/**
 * Turns records, lists and arrays into maps, lists, texts, numbers and booleans, and back. The way
 * back is led by a type that the caller gives, so no data can name a class.
 */
public final class PlainData {
  /**
   * A longer array of numbers may be packed into a text: its bytes, the most significant first, in
   * Base64.
   */
  private static final int LONGEST_LISTED = 16;

  private static final ClassValue<List<Method>> ACCESSORS =
      new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
          return Arrays.stream(type.getRecordComponents())
              .map(component -> opened(component.getAccessor()))
              .toList();
        }
      };

  private PlainData() {}

  /**
   * Returns a value as plain data.
   *
   * @param packs whether long arrays of numbers become texts
   * @throws LimitException if it holds something else
   */
  public static @Nullable Object of(@Nullable Object value, boolean packs) {
    if (value == null
        || value instanceof Number
        || value instanceof Boolean
        || value instanceof String) {
      return value instanceof Double number && !Double.isFinite(number) ? number.toString() : value;
    }
    if (value instanceof Enum<?> constant) {
      return constant.name();
    }
    if (value instanceof Storable storable) {
      return of(storable.stored(), packs);
    }
    if (value instanceof Optional<?> optional) {
      return of(optional.orElse(null), packs);
    }
    if (value instanceof Draw draw) {
      return draw.size() == 1
          ? (Object) draw.value()
          : IntStream.range(0, draw.size()).mapToObj(draw::get).toList();
    }
    if (packs && value instanceof double[] numbers && numbers.length > LONGEST_LISTED) {
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length);
      bytes.asDoubleBuffer().put(numbers);
      return Base64.getEncoder().encodeToString(bytes.array());
    }
    if (value instanceof Collection<?> all) {
      Stream<@Nullable Object> elements = all.stream().map(element -> of(element, packs));
      return (value instanceof Set
              ? elements.sorted(Comparator.comparing(String::valueOf))
              : elements)
          .toList();
    }
    if (value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(i -> of(Array.get(value, i), packs))
          .toList();
    }
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    if (value instanceof Map<?, ?> map
        && map.keySet().stream().allMatch(String.class::isInstance)) {
      map.forEach((key, member) -> members.put((String) key, of(member, packs)));
      return map instanceof LinkedHashMap ? members : new TreeMap<>(members);
    }
    if (!(value instanceof Record)) {
      throw unreadable(value.getClass());
    }
    for (Method accessor : ACCESSORS.get(value.getClass())) {
      members.put(accessor.getName(), of(reflect(() -> accessor.invoke(value)), packs));
    }
    return members.isEmpty() ? value.getClass().getSimpleName() : members;
  }

  /**
   * Returns the value of a type that some plain data stands for.
   *
   * @throws InputException if it stands for none
   */
  public static Object to(TypeToken<?> token, Field field) {
    Class<?> type = Primitives.wrap(token.getRawType());
    Object plain = field.value();
    if (type == Optional.class) {
      return plain == null
          ? Optional.empty()
          : Optional.of(to(token.resolveType(Optional.class.getTypeParameters()[0]), field));
    }
    if (type == Double.class || type == Float.class) {
      double number =
          plain instanceof String text && text.matches("-?Infinity|NaN")
              ? Double.parseDouble(text)
              : field.number(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      return type == Float.class ? (Object) (float) number : (Object) number;
    }
    if (type == Integer.class) {
      return field.whole(Integer.MIN_VALUE, Integer.MAX_VALUE);
    }
    if (type == Long.class) {
      return plain instanceof Long whole
          ? whole
          : (long) field.whole(Integer.MIN_VALUE, Integer.MAX_VALUE);
    }
    if (type == Boolean.class) {
      return field.truth();
    }
    if (type == String.class) {
      return Optional.ofNullable(plain)
          .filter(String.class::isInstance)
          .orElseThrow(() -> field.error("a text"));
    }
    if (type.isEnum()) {
      return type.getEnumConstants()[
          field.placeIn(
              Arrays.stream(type.getEnumConstants())
                  .map(constant -> ((Enum<?>) constant).name())
                  .toList())];
    }
    if (type == Draw.class) {
      return Draw.of(
          (double[])
              to(
                  TypeToken.of(double[].class),
                  plain instanceof Number ? new Field(field.name(), List.of(plain)) : field));
    }
    if (type == List.class || type == Set.class) {
      List<Object> elements =
          field.list().stream()
              .map(each -> to(token.resolveType(Collection.class.getTypeParameters()[0]), each))
              .toList();
      return type == Set.class ? Set.copyOf(elements) : elements;
    }
    if (type == Map.class && plain instanceof Map<?, ?> map) {
      return Maps.toMap(
          map.keySet().stream().map(String::valueOf).toList(),
          key -> to(token.resolveType(Map.class.getTypeParameters()[1]), field.get(key)));
    }
    return type.isArray()
        ? array(Objects.requireNonNull(token.getComponentType()), field)
        : made(token, field);
  }

  private static Object array(TypeToken<?> element, Field field) {
    if (element.getRawType() == double.class && field.value() instanceof String packed) {
      DoubleBuffer buffer = ByteBuffer.wrap(Base64.getDecoder().decode(packed)).asDoubleBuffer();
      double[] numbers = new double[buffer.remaining()];
      buffer.get(numbers);
      return numbers;
    }
    List<Field> all = field.list();
    Object array = Array.newInstance(element.getRawType(), all.size());
    IntStream.range(0, all.size()).forEach(i -> Array.set(array, i, to(element, all.get(i))));
    return array;
  }

  private static Object made(TypeToken<?> token, Field field) {
    Class<?> type = token.getRawType();
    if (Storable.class.isAssignableFrom(type)) {
      Constructor<?> constructor =
          Arrays.stream(type.getDeclaredConstructors())
              .filter(
                  each -> each.getParameterCount() == 1 && each.getParameterTypes()[0].isRecord())
              .findFirst()
              .orElseThrow();
      Object stored = to(TypeToken.of(constructor.getParameterTypes()[0]), field);
      return Objects.requireNonNull(reflect(() -> opened(constructor).newInstance(stored)));
    }
    if (!type.isRecord()) {
      throw unreadable(type);
    }
    RecordComponent[] components = type.getRecordComponents();
    @Nullable Object[] values = new Object[components.length];
    for (int i = 0; i < values.length; i++) {
      Field member = field.get(components[i].getName());
      // A record within a record may have been null.
      boolean isNull =
          member.value() == null
              && ((Map<?, ?>) Objects.requireNonNull(field.value()))
                  .containsKey(components[i].getName());
      boolean mayBeNull =
          components[i].getType().isRecord()
              || Storable.class.isAssignableFrom(components[i].getType());
      values[i] =
          isNull && mayBeNull
              ? null
              : to(token.resolveType(components[i].getGenericType()), member);
    }
    Class<?>[] types =
        Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
    return Objects.requireNonNull(
        reflect(() -> opened(type.getDeclaredConstructor(types)).newInstance(values)));
  }

  private static <T extends AccessibleObject> T opened(T member) {
    var unused = member.trySetAccessible();
    return member;
  }

  private interface Reflective {
    @Nullable Object run() throws ReflectiveOperationException;
  }

  private static @Nullable Object reflect(Reflective code) {
    try {
      return code.run();
    } catch (InvocationTargetException refused) {
      throw new InputException("A record refused its values: " + refused.getCause(), refused);
    } catch (ReflectiveOperationException closed) {
      throw new LimitException(
          "A record cannot be reached ("
              + closed.getMessage()
              + "). Make it public, in an exported package.");
    }
  }

  private static LimitException unreadable(Class<?> type) {
    return new LimitException(
        "A %s cannot be written as data. Use numbers, texts, enums, records and lists, or give the model a vocabulary()."
            .formatted(type.getSimpleName()));
  }
}
