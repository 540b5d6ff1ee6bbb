package org.dualbound.engine.method.learning;

import com.google.common.base.Ascii;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.dualbound.api.Explanation;
import org.dualbound.api.Model;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.Policy;
import org.dualbound.engine.graph.Reading;

/** Shows what a policy does, from the decisions that it takes on some paths. */
final class DecisionTable {
  private static final int LEAST_PATHS = 20;
  private static final int MOST_PATHS = 400;

  /** Paths are followed until they have offered this many actions. */
  private static final int MOST_ACTIONS = 100_000;

  private static final int SHOWN_A_STEP = 3;
  private static final int MOST_STEPS = 1000;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Case(Object state, double[] numbers) {}

  private DecisionTable() {}

  static <S, A> Explanation of(
      ReadableModel<S, A> readable, Policy<S, A> policy, RandomGenerator random) {
    Model<S, A> model = readable.model;
    List<Map<A, List<Case>>> steps = new ArrayList<>();
    int paths = 0;
    for (long offered = 0;
        paths < LEAST_PATHS || (paths < MOST_PATHS && offered < MOST_ACTIONS);
        paths++) {
      S state = model.start();
      for (int step = 0; !model.isFinal(state) && step < MOST_STEPS; ) {
        offered += model.actions(state).size();
        A action = model.forcedAction(state).orElse(null);
        if (action == null) {
          action = policy.decide(state);
          if (step == steps.size()) {
            steps.add(new LinkedHashMap<>());
          }
          Reading reading = readable.read(state);
          steps
              .get(step++)
              .computeIfAbsent(action, unused -> new ArrayList<>())
              .add(
                  new Case(
                      state instanceof PeriodModel.At<?> at ? at.state() : state,
                      Arrays.copyOf(reading.numbers, reading.count)));
        }
        state = readable.step(state, action, random);
      }
    }
    List<List<Object>> rows = new ArrayList<>();
    Comparator<Case> order = Comparator.comparing(Case::numbers, Arrays::compare);
    for (int step = 0; step < steps.size(); step++) {
      var commonest =
          steps.get(step).entrySet().stream()
              .sorted(Comparator.comparingInt(taken -> -taken.getValue().size()))
              .limit(SHOWN_A_STEP)
              .toList();
      for (Map.Entry<A, List<Case>> taken : commonest) {
        List<Case> cases = taken.getValue();
        rows.add(
            List.of(
                step,
                brief(taken.getKey()),
                (double) cases.size() / paths,
                brief(Collections.min(cases, order).state()),
                brief(Collections.max(cases, order).state())));
      }
    }
    return new Explanation(
        "Takes the action with the best learned value. These are its commonest choices at each step on "
            + paths
            + " paths, with the lowest and the highest state in which it made them.",
        List.of("step", "action", "share", "from", "to"),
        rows);
  }

  /** Cuts long decimals, and then long text. */
  private static String brief(Object value) {
    return Ascii.truncate(
        String.valueOf(value).replaceAll("(\\d\\.0*\\d{3})\\d+", "$1"), 80, "...");
  }
}
