package org.dualbound.engine.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.run.paths.Outcomes;
import org.dualbound.engine.run.paths.Sources;

/**
 * Finds where a step's outcome changes, in a model that cuts one continuous number into cases, and
 * lets the middle of each piece stand for it. A Q that sees only those middles has an exact mean,
 * so a piece that was missed loosens a bound and cannot bias it.
 */
public final class Bisection<S, A> implements Branching<S, A> {
  private static final int GRID = 8;
  private static final int HALVINGS = 24;
  private static final int MOST_PIECES = 256;

  /** The pieces of this many steps are kept: some 100 MB. */
  private static final int MOST_KEPT = 300_000;

  /** How near the ends of the law it looks. */
  private static final double EDGE = 1e-9;

  /** The values at which pieces meet, and each piece's chance and middle. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Pieces(double[] cuts, double[] chances, Draw[] middles) {}

  private static final Pieces TOO_MANY = new Pieces(new double[0], new double[0], new Draw[0]);

  private record Move(Object state, Object action) {}

  private record Outcome(double reward, Object next) {}

  private final DecisionProcess<S, ?, A> model;
  private final Sources sources;
  private final UnaryOperator<S> timeless;
  private final Map<Move, Pieces> known = new ConcurrentHashMap<>();

  /**
   * Starts with no pieces known.
   *
   * @param timeless takes a state to one that steps alike, so that both share their pieces
   */
  public Bisection(DecisionProcess<S, ?, A> model, Sources sources, UnaryOperator<S> timeless) {
    this.model = model;
    this.sources = sources;
    this.timeless = timeless;
  }

  /**
   * Returns into how many cases a step cuts its number; zero if they are many, or it has no such
   * number.
   */
  public int pieces(S state, A action) {
    return of(state, action).middles().length;
  }

  @Override
  public boolean isFinite() {
    return false;
  }

  @Override
  public boolean list(S state, A action, Dynamics.Branches<S> into) {
    Pieces pieces = of(state, action);
    for (int piece = 0; piece < pieces.middles().length; piece++) {
      Draw draw = pieces.middles()[piece];
      into.add(
          pieces.chances()[piece],
          model.reward(state, action, draw),
          model.next(state, action, draw));
    }
    return pieces.middles().length > 0;
  }

  @Override
  public Draw representative(S state, A action, Draw draw) {
    Pieces pieces = of(state, action);
    if (pieces.middles().length == 0) {
      return draw;
    }
    int place = Arrays.binarySearch(pieces.cuts(), draw.value());
    return pieces.middles()[place < 0 ? -place - 1 : place];
  }

  @Override
  public void sample(
      S state, A action, IntFunction<Outcomes> samples, int count, Dynamics.Branches<S> into) {
    if (!list(state, action, into)) {
      Outcomes plain = samples.apply(count);
      for (int i = 0; i < plain.size(); i++) {
        into.add(
            plain.weight(i),
            model.reward(state, action, plain.draw(i)),
            model.next(state, action, plain.draw(i)));
      }
    }
  }

  private Pieces of(S dated, A action) {
    S state = timeless.apply(dated);
    Move move = new Move(state, action);
    Pieces pieces = known.get(move);
    if (pieces == null) {
      pieces = search(state, action);
      if (known.size() < MOST_KEPT) {
        known.put(move, pieces);
      }
    }
    return pieces;
  }

  private Pieces search(S state, A action) {
    int source = model.source(state, action);
    if (source == DecisionProcess.NO_SOURCE
        || sources.components(source).size() > 1
        || sources.outcomes(source).isPresent()) {
      return TOO_MANY;
    }
    Distribution law = sources.components(source).get(0);
    DoubleFunction<Outcome> outcome =
        probability -> {
          Draw draw = Draw.of(law.quantile(Math.min(1 - EDGE, Math.max(EDGE, probability))));
          return new Outcome(model.reward(state, action, draw), model.next(state, action, draw));
        };
    List<Double> ends = new ArrayList<>();
    Outcome left = outcome.apply(0);
    for (int cell = 1; cell <= GRID; cell++) {
      Outcome right = outcome.apply((double) cell / GRID);
      split(outcome, (cell - 1.0) / GRID, left, (double) cell / GRID, right, HALVINGS, ends);
      left = right;
    }
    if (ends.size() >= MOST_PIECES) {
      return TOO_MANY;
    }
    // Chances come from the cuts themselves, so they are right even if the law has atoms.
    double[] cuts = ends.stream().mapToDouble(law::quantile).distinct().toArray();
    Pieces pieces = new Pieces(cuts, new double[cuts.length + 1], new Draw[cuts.length + 1]);
    for (int piece = 0; piece <= cuts.length; piece++) {
      double from = piece == 0 ? 0 : law.cdf(cuts[piece - 1]);
      double to = piece == cuts.length ? 1 : law.cdf(cuts[piece]);
      pieces.chances()[piece] = to - from;
      pieces.middles()[piece] = Draw.of(Outcomes.quantile(law, (from + to) / 2));
    }
    return pieces;
  }

  private static void split(
      DoubleFunction<Outcome> outcome,
      double from,
      Outcome left,
      double to,
      Outcome right,
      int halvings,
      List<Double> ends) {
    double middle = (from + to) / 2;
    if (left.equals(right) || ends.size() > MOST_PIECES) {
      return;
    }
    if (halvings == 0) {
      ends.add(middle);
      return;
    }
    Outcome between = outcome.apply(middle);
    split(outcome, from, left, middle, between, halvings - 1, ends);
    split(outcome, middle, between, to, right, halvings - 1, ends);
  }
}
