package org.dualbound.knapsack;

import java.lang.reflect.Field;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dualbound.api.Vocabulary;

/**
 * A state is the items that are left, and the capacity or time that remains. An action is an item's
 * name.
 */
final class PackingVocabulary implements Vocabulary<State, Integer> {
  private final Packing model;

  /** The items, and then a covering's fallback. */
  private final List<String> names;

  PackingVocabulary(Packing model) {
    this.model = model;
    names =
        Vocabulary.distinct(
            IntStream.range(0, model.actionCount())
                .mapToObj(i -> i < model.items().size() ? model.sourceName(i) : "fallback")
                .toList());
  }

  @Override
  public Map<String, Object> writeState(State state) {
    Map<String, Object> written = new LinkedHashMap<>();
    written.put(
        "left",
        IntStream.range(0, model.items().size())
            .filter(item -> !state.isUsed(item))
            .mapToObj(names::get)
            .toList());
    written.put("remaining", model.remaining(state));
    return written;
  }

  @Override
  public State readState(Field state) {
    BitSet used = new BitSet();
    used.set(0, model.items().size());
    state
        .get("left")
        .list()
        .forEach(item -> used.clear(item.placeIn(names.subList(0, model.items().size()))));
    double remaining = state.get("remaining").number(0, model.remaining(model.start()));
    return new State(used, model.ruler().ticks(remaining) - (model instanceof Covering ? 1 : 0));
  }

  @Override
  public Object writeAction(State state, Integer action) {
    return names.get(action);
  }

  @Override
  public Integer readAction(State state, Field action) {
    return action.placeIn(names);
  }
}
