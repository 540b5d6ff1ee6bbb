package org.dualbound.search;

import java.lang.reflect.Field;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dualbound.api.Vocabulary;

/**
 * A state is how many of each type were explored, the kept rewards, and how many may still be
 * selected. An action is "select", "stop" or a type to explore.
 */
final class SearchVocabulary implements Vocabulary<SearchState, SearchAction> {
  private static final List<String> WORDS = List.of("select", "stop");

  private final SearchModel model;
  private final List<String> types;

  SearchVocabulary(SearchModel model) {
    this.model = model;
    types = Vocabulary.distinct(model.types().stream().map(AlternativeType::name).toList());
  }

  @Override
  public Map<String, Object> writeState(SearchState state) {
    Map<String, Object> explored = new LinkedHashMap<>();
    for (int type = 0; type < types.size(); type++) {
      int first = type * model.alternatives();
      explored.put(
          types.get(type),
          IntStream.range(first, first + model.alternatives()).filter(state::isExplored).count());
    }
    Map<String, Object> written = new LinkedHashMap<>();
    written.put("explored", explored);
    written.put("kept", IntStream.range(0, state.keptCount()).mapToObj(state::kept).toList());
    written.put("capacity", state.capacity());
    return written;
  }

  @Override
  public SearchState readState(Field state) {
    BitSet explored = new BitSet();
    for (int type = 0; type < types.size(); type++) {
      int first = type * model.alternatives();
      explored.set(
          first,
          first
              + state
                  .get("explored")
                  .get(types.get(type))
                  .whole(0, model.alternatives() - explored.cardinality()));
    }
    List<Double> kept =
        state.get("kept").list().stream()
            .map(reward -> reward.number(0, Double.POSITIVE_INFINITY))
            .toList();
    return new SearchState(state.get("capacity").whole(0, model.capacity()), explored, kept);
  }

  @Override
  public Object writeAction(SearchState state, SearchAction action) {
    return action instanceof SearchAction.Explore explore
        ? Map.of("explore", types.get(model.typeOf(explore.alternative())))
        : WORDS.get(action instanceof SearchAction.Select ? 0 : 1);
  }

  @Override
  public SearchAction readAction(SearchState state, Field action) {
    if (action.value() instanceof Map) {
      return model.explore(state, action.get("explore").placeIn(types));
    }
    return action.placeIn(WORDS) == 0 ? SearchAction.SELECT : SearchAction.STOP;
  }
}
