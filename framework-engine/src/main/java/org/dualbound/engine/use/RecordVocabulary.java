package org.dualbound.engine.use;

import com.google.common.reflect.TypeToken;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.SeeThenActModel;
import org.dualbound.api.Vocabulary;
import org.dualbound.api.Vocabulary.Field;
import org.dualbound.engine.data.JsonText;
import org.dualbound.engine.data.PlainData;
import org.dualbound.engine.load.Structure;

/** The vocabulary of a model that declares none: records are objects by their components' names. */
final class RecordVocabulary<V, A> implements Vocabulary<V, A> {
  private static final String PERIOD = "period";
  private static final String STATE = "state";

  private final Structure<?, V, A> structure;
  private final TypeToken<?> viewType;
  private final TypeToken<?> actionType;
  private final boolean hasPeriods;
  private final boolean timeless;

  private <S> RecordVocabulary(Structure<S, V, A> structure) {
    this.structure = structure;
    TypeToken<?> model = TypeToken.of(structure.declared().getClass());
    viewType = model.resolveType(DecisionProcess.class.getTypeParameters()[1]);
    actionType = model.resolveType(DecisionProcess.class.getTypeParameters()[2]);
    V start = structure.declared().view(structure.declared().start());
    hasPeriods = start instanceof At<?> || start instanceof SeeThenActModel.Seen<?>;
    timeless = structure.isEndless() && structure.recurrence().isPresent();
  }

  static <V, A> Vocabulary<V, A> of(Structure<?, V, A> structure) {
    return structure.declared().vocabulary().orElseGet(() -> new RecordVocabulary<>(structure));
  }

  /** With no last period all periods are alike, so the period is left out. */
  @Override
  @SuppressWarnings("unchecked") // A record's members have names.
  public Map<String, Object> writeState(V view) {
    return hasPeriods && !timeless
        ? (Map<String, Object>) plain(view)
        : Map.of(STATE, plain(timeless ? ((At<?>) view).state() : view));
  }

  private static Object plain(Object value) {
    return Objects.requireNonNullElse(PlainData.of(value, false), List.of());
  }

  @Override
  @SuppressWarnings("unchecked") // It is read as that type.
  public V readState(Field state) {
    if (timeless) {
      return (V)
          new At<>(
              0,
              PlainData.to(
                  viewType.resolveType(At.class.getTypeParameters()[0]), state.get(STATE)));
    }
    if (hasPeriods) {
      var unused =
          state
              .get(PERIOD)
              .whole(
                  0, structure.isEndless() ? Integer.MAX_VALUE : structure.sources().count() - 1);
    }
    return (V) PlainData.to(viewType, hasPeriods ? state : state.get(STATE));
  }

  @Override
  public Object writeAction(V view, A action) {
    return plain(action);
  }

  /** An action of a type that has several forms is looked for among those on offer. */
  @Override
  @SuppressWarnings("unchecked") // It is read as that type.
  public A readAction(V view, Field action) {
    Class<?> type = actionType.getRawType();
    if (type != Object.class && (!type.isInterface() || Collection.class.isAssignableFrom(type))) {
      return (A) PlainData.to(actionType, action);
    }
    String written = JsonText.write(action.value());
    return structure.model().value().actions(view).stream()
        .filter(offered -> JsonText.write(plain(offered)).equals(written))
        .findFirst()
        .orElseThrow(() -> action.error("one of the actions on offer"));
  }
}
