package org.dualbound.revenue;

import java.lang.reflect.Field;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.dualbound.api.Vocabulary;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.CoupledModel.State;

/**
 * A state is the period, the request if one has come, and the units left of each resource. An
 * action says whether to accept.
 */
final class RevenueVocabulary implements Vocabulary<State, Decision> {
  private final RevenueModel model;
  private final List<String> products;
  private final List<String> resources;

  RevenueVocabulary(RevenueModel model) {
    this.model = model;
    products = Vocabulary.distinct(model.products().stream().map(Product::name).toList());
    resources = Vocabulary.distinct(model.resources().stream().map(Resource::name).toList());
  }

  @Override
  public Map<String, Object> writeState(State state) {
    Map<String, Object> left = new LinkedHashMap<>();
    IntStream.range(0, resources.size())
        .forEach(place -> left.put(resources.get(place), state.part(place) + spare(place)));
    Map<String, Object> written = new LinkedHashMap<>();
    written.put("period", state.period());
    model.days().ifPresent(days -> written.put("today", days.date(state.period()).toString()));
    if (state.event() != CoupledModel.NO_EVENT) {
      written.put("request", products.get(state.event()));
    }
    written.put("left", left);
    return written;
  }

  /** Returns the units that no run of requests could sell, which a part leaves out. */
  private int spare(int resource) {
    return model.resources().get(resource).capacity() - model.parts().get(resource).initial();
  }

  @Override
  public State readState(Field state) {
    Field request = state.get("request");
    int event = request.value() == null ? CoupledModel.NO_EVENT : request.placeIn(products);
    return State.of(
        period(state, event),
        event,
        IntStream.range(0, resources.size())
            .map(
                place ->
                    state
                            .get("left")
                            .get(resources.get(place))
                            .whole(spare(place), model.resources().get(place).capacity())
                        - spare(place))
            .toArray());
  }

  /** A hotel may give today's date in place of the period. */
  private int period(Field state, int event) {
    Field today = state.get("today");
    if (model.days().isEmpty() || state.get("period").value() != null) {
      return state.get("period").whole(0, model.periods() - 1);
    }
    try {
      return model.days().get().period(LocalDate.parse(String.valueOf(today.value())), event);
    } catch (DateTimeParseException noDate) {
      throw today.error("a date such as 2026-03-31");
    }
  }

  @Override
  public Object writeAction(State state, Decision decision) {
    return decision.active() > 0;
  }

  @Override
  public Decision readAction(State state, Field action) {
    return action.truth() && state.event() != CoupledModel.NO_EVENT
        ? Decision.acting(model.products().get(state.event()).uses())
        : Decision.PASSIVE;
  }
}
