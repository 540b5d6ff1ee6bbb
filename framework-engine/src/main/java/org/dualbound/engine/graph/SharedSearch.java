package org.dualbound.engine.graph;

import java.util.List;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.Settings;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.run.paths.PathCursor;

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
    Charger<S, A> free =
        new Charger<>(process, model.with(ZeroPenalty.instance()), cursor, settings);
    search = new InnerSearch<>(process, cursor, free, settings.stateLimit());
  }

  /** Returns the search with no penalty. */
  public InnerSearch<S, V, A> unpenalized() {
    return search;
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
      best = moves.count() == 0 ? 0 : Double.NEGATIVE_INFINITY;
      for (int move = 0; move < moves.count(); move++) {
        A action = actions.get(move);
        Draw draw = cursor.draw(sources[move]);
        if (!charger.allows(state, action)) {
          continue;
        }
        double extra =
            sign
                * (charger.bonus(state, action, draw)
                    - charger.charge(state, action, sources[move], draw));
        int at = moves.start() + move;
        double value =
            moves.gains()[at]
                + graph.outward(extra)
                + charger.rounding()
                + moves.discounts()[move] * values[moves.next()[at]];
        best = Math.max(best, value);
      }
      values[finished.state] = best;
    }
    return sign * best + 0.0;
  }
}
