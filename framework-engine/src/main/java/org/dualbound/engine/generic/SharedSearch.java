package org.dualbound.engine.generic;

import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.Penalty;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.Settings;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.paths.PathCursor;
import org.dualbound.engine.paths.Sources;

/**
 * Lets the penalties of one thread share a path's states and moves. Where noise is continuous no
 * move can be kept from path to path, and finding them is most of the work. So they are found once,
 * with no penalty, and each penalty only adds its charges.
 */
public final class SharedSearch<S, V, A> {
  private final DecisionProcess<S, V, A> process;
  private final PathCursor cursor;
  private final InnerSearch<S, V, A> search;
  private double[] values = {};
  private double unpenalized;
  private long solvedAt;

  public SharedSearch(
      Plugin<DecisionProcess<S, V, A>> model, PathCursor cursor, Settings settings) {
    this.cursor = cursor;
    process = model.value();
    Charger<S, A> free = new Charger<>(process, model.with(new ZeroPenalty<>()), cursor, settings);
    search = new InnerSearch<>(process, cursor, free, settings.stateLimit());
  }

  /** Returns whether a penalty can take part, which it cannot if it restricts the actions. */
  public static boolean suits(Penalty<?, ?> penalty, Sources sources) {
    return Overrides.declarer(penalty.getClass(), "allows", Object.class, Object.class)
            == Penalty.class
        && IntStream.range(0, sources.count())
            .anyMatch(source -> sources.outcomes(source).isEmpty());
  }

  /** Returns the best penalized value on the cursor's path. */
  public double solve(Charger<S, A> charger) {
    if (solvedAt != cursor.visit()) {
      unpenalized = search.solve();
      solvedAt = cursor.visit();
    }
    if (charger.plugin().value() instanceof ZeroPenalty<?, ?>) {
      return unpenalized;
    }
    StateGraph<S, V, A> graph = search.graph();
    if (values.length < graph.stateCount()) {
      values = new double[2 * graph.stateCount()];
    }
    int sign = process.sense().sign();
    double best = 0;
    for (InnerSearch.Frame finished : search.finished()) {
      S state = graph.state(finished.state);
      List<A> actions = graph.actions(finished.state);
      int[] sources = graph.sources(finished.state);
      Moves moves = finished.moves;
      best = sources.length == 0 ? 0 : Double.NEGATIVE_INFINITY;
      for (int move = 0; move < sources.length; move++) {
        A action = actions.get(move);
        Draw draw = cursor.draw(sources[move]);
        double extra =
            charger.bonus(state, action, draw) - charger.charge(state, action, sources[move], draw);
        int at = moves.start() + move;
        double value =
            moves.gains()[at] + sign * extra + moves.discounts()[move] * values[moves.next()[at]];
        best = Math.max(best, value);
      }
      values[finished.state] = best;
    }
    return sign * best + 0.0;
  }
}
