package org.dualbound.engine.instance;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dualbound.api.InputException;
import org.jspecify.annotations.Nullable;

/**
 * An instance as plain data, with nothing left to read from files. It holds an immutable copy of
 * the values.
 *
 * @param problem the id of the problem
 * @param values the problem's keys; values are strings, numbers, and lists and maps of these. A
 *     number may be given as its decimal text
 * @param scale how many times to grow the instance; 1 leaves it as it is
 */
public record Instance(String problem, Map<String, Object> values, int scale)
    implements Serializable {
  private static final int DEEPEST = 100;

  /**
   * Copies the values.
   *
   * @throws InputException if they are not plain data, or the scale is below one
   */
  public Instance {
    if (scale < 1) {
      throw new InputException("The scale is " + scale + ". Give a whole number from 1 up.");
    }
    values = copyMap(values, new ArrayList<>());
  }

  /** Creates an instance at its own size. */
  public Instance(String problem, Map<String, Object> values) {
    this(problem, values, 1);
  }

  private static Map<String, Object> copyMap(Map<?, ?> map, List<Object> path) {
    Map<String, Object> copy = new LinkedHashMap<>(2 * map.size());
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      if (!(entry.getKey() instanceof String key)) {
        throw new InstanceException(path, "The key " + entry.getKey() + " must be a string.");
      }
      copy.put(key, copyAt(key, entry.getValue(), path));
    }
    return Collections.unmodifiableMap(copy);
  }

  private static Object copyAt(Object step, @Nullable Object value, List<Object> path) {
    if (value instanceof String || value instanceof Double || value instanceof Integer) {
      return value;
    }
    if (path.size() == DEEPEST) {
      throw new InstanceException(
          path.subList(0, 1), "Values nest more than " + DEEPEST + " deep. Look for a cycle.");
    }
    path.add(step);
    Object copy = copy(value, path);
    path.remove(path.size() - 1);
    return copy;
  }

  private static Object copy(@Nullable Object value, List<Object> path) {
    if (value instanceof Map<?, ?> map) {
      return copyMap(map, path);
    }
    if (value instanceof List<?> list) {
      List<Object> copy = new ArrayList<>(list.size());
      for (Object element : list) {
        copy.add(copyAt(copy.size(), element, path));
      }
      return List.copyOf(copy);
    }
    if (value instanceof double[] numbers) {
      return Arrays.stream(numbers).boxed().toList();
    }
    if (value instanceof Long) {
      return value;
    }
    if (value instanceof Number number) {
      return number.doubleValue();
    }
    throw new InstanceException(
        path, "The value " + value + " is not plain data. Give a string, number, list or map.");
  }
}
