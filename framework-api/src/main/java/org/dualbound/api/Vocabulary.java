package org.dualbound.api;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem's states and actions as plain data, for programs in other languages: maps with text
 * keys, lists, texts, numbers and booleans. A model needs one only if its records would not read
 * well.
 *
 * @param <V> what a policy sees
 * @param <A> the action
 */
public interface Vocabulary<V, A> {
  /** Returns all that a policy may know in a state. */
  Map<String, Object> writeState(V view);

  /** Returns the state that was written so, or throws {@link InputException}. */
  V readState(Field state);

  /** Returns an action. */
  Object writeAction(V view, A action);

  /** Returns the action that was written so, feasible or not, or throws {@link InputException}. */
  A readAction(V view, Field action);

  /**
   * Returns the names, with each that repeats an earlier one numbered, so that they tell things
   * apart.
   */
  static List<String> distinct(List<String> names) {
    Set<String> taken = new LinkedHashSet<>();
    for (String name : names) {
      String own = name;
      for (int copy = 2; !taken.add(own); copy++) {
        own = name + " #" + copy;
      }
    }
    return List.copyOf(taken);
  }

  /**
   * A piece of plain data. Each method throws {@link InputException}, which names it, if it is of
   * another kind.
   *
   * @param name where it is in the whole
   * @param value null if it is absent
   */
  @SuppressWarnings("exports") // Users need not have the nullness annotations.
  record Field(String name, @Nullable Object value) {
    /** Returns a member of this map, which may be absent. */
    public Field get(String key) {
      if (!(value instanceof Map<?, ?> map)) {
        throw error("an object with the key '" + key + "'");
      }
      return new Field(name.isEmpty() ? key : name + "." + key, map.get(key));
    }

    /** Returns the elements of this list. */
    public List<Field> list() {
      if (!(value instanceof List<?> list)) {
        throw error("a list");
      }
      return IntStream.range(0, list.size())
          .mapToObj(i -> new Field(name + "[" + i + "]", list.get(i)))
          .toList();
    }

    /** Returns this number, which must lie in a range. */
    public double number(double least, double most) {
      if (!(value instanceof Number number
          && number.doubleValue() >= least
          && number.doubleValue() <= most)) {
        throw error("a number" + range(least, most));
      }
      return number.doubleValue();
    }

    /** Returns this whole number, which must lie in a range. */
    public int whole(int least, int most) {
      if (!(value instanceof Number number
          && number.doubleValue() == number.intValue()
          && number.intValue() >= least
          && number.intValue() <= most)) {
        throw error(
            "a whole number"
                + (least == Integer.MIN_VALUE ? "" : " from " + least + " to " + most));
      }
      return number.intValue();
    }

    /** Returns this boolean. */
    public boolean truth() {
      if (!(value instanceof Boolean truth)) {
        throw error("true or false");
      }
      return truth;
    }

    /** Returns the place of this text among some names. */
    public int placeIn(List<String> names) {
      int place = value instanceof String text ? names.indexOf(text) : -1;
      if (place < 0) {
        throw error(
            "one of "
                + names.subList(0, Math.min(12, names.size()))
                + (names.size() > 12 ? " and so on" : ""));
      }
      return place;
    }

    /** Returns the exception for a value that is not what is wanted. */
    public InputException error(String wanted) {
      String shown =
          value == null
              ? "missing"
              : value instanceof String ? "\"" + value + "\"" : value.toString();
      return new InputException(
          "%s is %s. Give %s."
              .formatted(
                  name.isEmpty() ? "The line" : "'" + name + "'",
                  shown.length() > 80 ? shown.substring(0, 80) + "..." : shown,
                  wanted));
    }

    private static String range(double least, double most) {
      return (Double.isInfinite(least) ? "" : " from " + least)
          + (Double.isInfinite(most) ? "" : " to " + most);
    }
  }
}
