package org.dualbound.search.exact;

import java.util.List;
import java.util.stream.DoubleStream;
import org.dualbound.api.LimitException;
import org.dualbound.api.Optimum;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.search.solver.SearchInstance;
import org.dualbound.search.solver.recall.RecallValues;

/** Picks the exact method for an instance, and counts its states before it starts. */
public final class ExactSearch {
  /** How many steps of arithmetic a state may take on average, so that a solve ends in seconds. */
  private static final int STEPS_PER_STATE = 200;

  private ExactSearch() {}

  /**
   * Returns the optimum.
   *
   * @throws LimitException if a reward takes infinitely many values or there are too many states
   */
  public static Optimum solve(SearchInstance model, long stateLimit) {
    if (model.horizon == 0) {
      return new Optimum(0, "stop", 1);
    }
    List<SearchInstance.Type> types = model.types;
    double[] levels =
        DoubleStream.concat(
                DoubleStream.of(0),
                types.stream().flatMap(type -> atoms(type).stream()).mapToDouble(Atom::value))
            .map(Math::abs)
            .sorted()
            .distinct()
            .toArray();
    if (types.size() == 1) {
      double states = (double) model.alternatives * model.capacity * levels.length;
      check("states", states, (double) stateLimit);
      double value = RecallValues.optimum(model, levels.length);
      return new Optimum(value, "explore " + types.get(0).name(), (long) states);
    }
    // The ways to keep exactly k levels, summed over k from 0 to K.
    double states = model.alternatives;
    for (int k = 1; k <= model.capacity; k++) {
      states *= (double) (levels.length + k) / k;
    }
    check("states", states, Math.min((double) stateLimit, Integer.MAX_VALUE));
    double steps = states * levels.length * (model.capacity + types.size());
    check("steps", steps, (double) STEPS_PER_STATE * stateLimit);
    return new KeptSetRecursion(model, levels).solve();
  }

  static List<Atom> atoms(SearchInstance.Type type) {
    return type.reward()
        .support()
        .orElseThrow(
            () ->
                new LimitException(
                    "The reward of '"
                        + type.name()
                        + "' takes infinitely many values, and the exact optimum is limited to"
                        + " finite distributions. Use 'run', which brackets the optimum."));
  }

  private static void check(String what, double needed, double limit) {
    if (needed > limit) {
      throw new LimitException(
          "The exact optimum needs "
              + (needed < 1e15 ? Long.toString(Math.round(needed)) : "over 10^15")
              + " "
              + what
              + ", and the limit is "
              + Math.round(limit)
              + ". Raise the state limit, or use 'run', which brackets the optimum.");
    }
  }
}
