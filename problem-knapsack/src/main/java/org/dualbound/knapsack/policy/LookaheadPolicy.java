package org.dualbound.knapsack.policy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.dualbound.api.Explanation;
import org.dualbound.api.Policy;
import org.dualbound.knapsack.Item;
import org.dualbound.knapsack.Packing;
import org.dualbound.knapsack.State;
import org.dualbound.knapsack.bound.sets.SetValues;
import org.dualbound.knapsack.solver.ItemKinds;
import org.dualbound.knapsack.solver.TracePolicy;

/** The policy that is greedy, in the sense of (3), with respect to {@link SetValues}. */
public final class LookaheadPolicy implements Policy<State, Integer>, TracePolicy {
  private final Packing model;
  private final SetValues values;
  private final ItemKinds kinds;

  /** The kind chosen at the start, which all paths share. */
  private final int first;

  public LookaheadPolicy(Packing model, SetValues values) {
    this.model = model;
    this.values = values;
    kinds = values.kinds;
    first = values.bestKind(values.layout.sets() - 1, kinds.ruler().room(), new int[kinds.count()]);
  }

  @Override
  public Integer decide(State state) {
    int fallback = kinds.itemCount();
    if (state.isUsed(fallback)) {
      return fallback;
    }
    int[] used = new int[kinds.count()];
    state.used().stream().forEach(item -> used[kinds.kindOf(item)]++);
    int kind = values.bestKind(values.layout.setOf(state), state.room(), used);
    return kind < 0
        ? fallback
        : kinds.get(kind).items().stream().filter(i -> !state.isUsed(i)).findFirst().orElseThrow();
  }

  @Override
  public Walker walker() {
    int[] used = new int[kinds.count()];
    return (path, trace) -> {
      Arrays.fill(used, 0);
      int set = values.layout.sets() - 1;
      for (int kind = first; kind >= 0; ) {
        trace.add(kinds.get(kind).items().get(used[kind]++), path);
        set -= values.layout.stride(kind);
        kind = trace.room() < 0 ? -1 : values.bestKind(set, trace.room(), used);
      }
    };
  }

  @Override
  public Optional<Explanation> explain() {
    List<List<Object>> rows = new ArrayList<>();
    List<List<String>> courses = List.of(course(0.2), course(0.5), course(0.8));
    int longest = courses.stream().mapToInt(List::size).max().orElseThrow();
    for (int step = 0; step < longest; step++) {
      List<Object> row = new ArrayList<>(List.of(step + 1));
      for (List<String> course : courses) {
        row.add(step < course.size() ? course.get(step) : "");
      }
      rows.add(row);
    }
    String sizes = kinds.sign() > 0 ? "sizes" : "lives";
    return Optional.of(
        new Explanation(
            "Each choice depends on what is left. These are the choices when all "
                + sizes
                + " come out at their 20th, 50th or 80th percentile. For any other case, run"
                + " again on what is left.",
            List.of("step", "low " + sizes, "median " + sizes, "high " + sizes),
            rows));
  }

  /** Returns the names of the items tried when every size is at this quantile. */
  private List<String> course(double probability) {
    List<String> names = new ArrayList<>();
    BitSet used = new BitSet();
    for (State state = model.start(); !model.isFinal(state); ) {
      int action = decide(state);
      if (action == kinds.itemCount()) {
        names.add("fallbacks");
        break;
      }
      Item item = model.items().get(action);
      names.add(item.name());
      used.set(action);
      state =
          new State(used, state.room() - kinds.ruler().ticks(item.size().quantile(probability)));
    }
    return names;
  }
}
