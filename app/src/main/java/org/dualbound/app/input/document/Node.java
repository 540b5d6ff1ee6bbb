package org.dualbound.app.input.document;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dualbound.api.InputException;
import org.dualbound.app.input.grid.Measure;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.grid.Place;
import org.jspecify.annotations.Nullable;

/** A value of an instance, and where it was written. Nodes are never changed. */
public sealed interface Node {
  Place place();

  default InputException error(String reason, Object... values) {
    return place().error(reason, values);
  }

  /** Returns the value as the engine takes it. */
  Object plain();

  /** Returns the text of a single value. */
  default String text() {
    throw place().error("Expected a single value here, not a list or a map.");
  }

  /** Returns the elements of a list, or else the value alone. */
  default List<Node> elements() {
    return List.of(this);
  }

  /** Text, which may stand for a number, and what its table says that it is counted in. */
  public record Scalar(String value, Place place, Measure measure) implements Node {
    public Scalar(String value, Place place) {
      this(value, place, Measure.NONE);
    }

    public Scalar with(String other) {
      return new Scalar(other, place, measure);
    }

    @Override
    public Object plain() {
      return value;
    }

    @Override
    public String text() {
      return value;
    }
  }

  /** The numbers in a column of a history file, and what each is counted in. */
  @SuppressWarnings("ArrayRecordComponent") // Boxes would take five times the memory.
  public record Observations(double[] values, List<Measure> measures, Place place) implements Node {
    @Override
    public Object plain() {
      return values;
    }
  }

  /** A list. */
  public record Sequence(List<Node> nodes, Place place) implements Node {
    @Override
    public Object plain() {
      List<Object> list = new ArrayList<>(nodes.size());
      for (Node node : nodes) {
        list.add(node.plain());
      }
      return list;
    }

    @Override
    public List<Node> elements() {
      return nodes;
    }
  }

  /** A map, in the order in which it was written. */
  public record Mapping(Map<String, Node> entries, Place place) implements Node {
    @Override
    public Map<String, Object> plain() {
      Map<String, Object> map = new LinkedHashMap<>(2 * entries.size());
      entries.forEach((key, node) -> map.put(key, node.plain()));
      return map;
    }

    public @Nullable Node get(String key) {
      return entries.get(key);
    }

    public boolean has(String key) {
      return entries.containsKey(key);
    }

    /** Returns a copy with this entry set, or without it if the node is null. */
    public Mapping with(String key, @Nullable Node node) {
      Map<String, Node> copy = new LinkedHashMap<>(entries);
      copy.compute(key, (same, old) -> node);
      return new Mapping(copy, place);
    }

    /** Gives a known key's spelling to each key that differs from it only in case or spacing. */
    public Mapping spelledAs(Collection<String> known) {
      if (known.containsAll(entries.keySet())) {
        return this;
      }
      Map<String, Node> spelled = new LinkedHashMap<>();
      entries.forEach(
          (written, node) -> {
            String key = Names.spelling(written, known);
            if (spelled.put(key, node) != null) {
              throw node.error(Place.quote(key) + " is given twice. Keep one.");
            }
          });
      return new Mapping(spelled, place);
    }

    /** Does as {@link #spelledAs}, and refuses any other key. */
    public Mapping limitedTo(Collection<String> known) {
      Mapping spelled = spelledAs(known);
      spelled.entries.forEach(
          (key, node) -> {
            if (!known.contains(key)) {
              throw node.error(
                  "%s is not a known key here. Known: %s.",
                  Place.quote(key), String.join(", ", known));
            }
          });
      return spelled;
    }
  }
}
