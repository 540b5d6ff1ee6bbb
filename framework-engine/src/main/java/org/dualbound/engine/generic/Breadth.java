package org.dualbound.engine.generic;

import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.LimitException;
import org.dualbound.engine.paths.PathCursor;

/** Says how large an inner problem is, from its first steps. */
public final class Breadth {
  private static final int MOST_MOVES = 50_000;
  private static final int MOST_STEPS = 100_000;

  private Breadth() {}

  /** Returns sentences on the cursor's path, or nothing if the model will not list its actions. */
  public static <S, V, A> String describe(DecisionProcess<S, V, A> process, PathCursor cursor) {
    try {
      Set<S> states = Set.of(process.start());
      int steps = 0;
      int widest = 1;
      int widestAt = 0;
      for (long moves = 0; !states.isEmpty() && steps < MOST_STEPS; steps++) {
        Set<S> reached = new LinkedHashSet<>();
        for (S state : states) {
          // Past the budget, one state is followed to the end, for the length of a path.
          if (moves < MOST_MOVES || reached.isEmpty()) {
            for (A action : process.actions(process.view(state))) {
              reached.add(process.next(state, action, cursor.draw(process.source(state, action))));
              moves++;
            }
          }
        }
        if (reached.size() > widest) {
          widest = reached.size();
          widestAt = steps + 1;
        }
        states = reached;
      }
      return String.format(
          Locale.ROOT,
          " One path reaches %,d states or more at step %,d of about %,d. It helps if more sequences of actions lead to equal states, as on a grid, or if the model is given as parts and links.",
          widest,
          widestAt,
          steps - 1);
    } catch (LimitException unlisted) {
      return "";
    }
  }
}
