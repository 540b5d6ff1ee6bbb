package org.dualbound.api.coupled;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.dualbound.api.Vocabulary;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.CoupledModel.State;

/**
 * A state is its period, its event and a list of the parts' states. A decision is a list of their
 * actions.
 */
record PartsVocabulary(CoupledModel model) implements Vocabulary<State, Decision> {
  @Override
  public Map<String, Object> writeState(State state) {
    Map<String, Object> written = new LinkedHashMap<>();
    written.put("period", state.period());
    if (model.event(0).isPresent()) {
      written.put("event", state.event());
    }
    written.put("parts", Arrays.stream(state.parts()).boxed().toList());
    return written;
  }

  @Override
  public State readState(Field state) {
    int period = state.get("period").whole(0, model.periods() - 1);
    int event =
        model.event(period).isEmpty()
            ? CoupledModel.NO_EVENT
            : state.get("event").whole(CoupledModel.NO_EVENT, Integer.MAX_VALUE);
    return State.of(period, event, each(state.get("parts"), Part::states));
  }

  @Override
  public Object writeAction(State state, Decision decision) {
    return IntStream.range(0, model.parts().size()).mapToObj(decision::action).toList();
  }

  @Override
  public Decision readAction(State state, Field action) {
    return Decision.of(each(action, Part::actions));
  }

  private int[] each(Field field, ToIntFunction<Part> count) {
    List<Field> all = field.list();
    if (all.size() != model.parts().size()) {
      throw field.error("a number for each of the " + model.parts().size() + " parts");
    }
    return IntStream.range(0, all.size())
        .map(part -> all.get(part).whole(0, count.applyAsInt(model.parts().get(part)) - 1))
        .toArray();
  }
}
