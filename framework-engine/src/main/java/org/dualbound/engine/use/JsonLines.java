package org.dualbound.engine.use;

import com.google.common.collect.ImmutableMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InputException;
import org.dualbound.api.Policy;
import org.dualbound.api.ValuedPolicy;
import org.dualbound.api.Vocabulary;
import org.dualbound.api.Vocabulary.Field;
import org.dualbound.engine.PolicyLines;
import org.dualbound.engine.data.JsonText;
import org.dualbound.engine.graph.PolicyCalls;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.load.discovery.Plugin;

/** Speaks a model's vocabulary in JSON. */
public final class JsonLines<V, A> implements PolicyLines<V, A> {
  private static final int MOST_VALUED_ACTIONS = 1000;

  private final Plugin<? extends DecisionProcess<?, V, A>> model;
  private final Vocabulary<V, A> words;
  private final boolean lists;

  public JsonLines(Structure<?, V, A> structure) {
    model = structure.model();
    lists = structure.recurrence().isPresent() || structure.declared().unlistedActions().isEmpty();
    words = model.call("being set up", () -> RecordVocabulary.of(structure));
  }

  @Override
  public String question(V view) {
    return JsonText.write(words.writeState(view));
  }

  @Override
  public String answer(Policy<V, A> policy, String question) {
    V view = words.readState(new Field("", JsonText.read(question)));
    return model.call(
        "answering",
        () -> {
          if (model.value().isFinal(view)) {
            throw new InputException(
                "The path has ended in this state, so there is nothing to decide.");
          }
          A action =
              PolicyCalls.decide(
                  model.value(),
                  new Plugin<>("policy", "saved", model.origin(), policy),
                  view,
                  ThreadLocalRandom.current());
          Map<String, Object> answer = new LinkedHashMap<>();
          answer.put("action", words.writeAction(view, action));
          if (policy instanceof ValuedPolicy<V, A> valued) {
            valued.value(view, action).ifPresent(value -> answer.put("value", value));
            List<A> actions = answer.size() > 1 && lists ? model.value().actions(view) : List.of();
            if (!actions.isEmpty() && actions.size() <= MOST_VALUED_ACTIONS) {
              answer.put(
                  "values",
                  actions.stream()
                      .flatMap(
                          each ->
                              valued.value(view, each).stream()
                                  .mapToObj(value -> valued(view, each, value)))
                      .toList());
            }
          }
          return JsonText.write(answer);
        });
  }

  private Map<String, Object> valued(V view, A action, double value) {
    return ImmutableMap.of("action", words.writeAction(view, action), "value", value);
  }

  @Override
  public A action(V view, String answer) {
    A action = words.readAction(view, new Field("", JsonText.read(answer)).get("action"));
    if (!model.value().isFeasible(view, action)) {
      throw new InputException("That action is not feasible there.");
    }
    return action;
  }
}
