package org.dualbound.engine.load;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.dualbound.api.Model;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;
import org.dualbound.engine.run.paths.Truncation;

/**
 * A model with no last period as a simulation meets it: the state counts the periods, and each
 * reveals a source of its own. A {@link Truncation} says where to stop.
 */
record Unrolled<X, A>(PeriodModel<X, A> model, boolean dated, List<Source> sources)
    implements Model<At<X>, A> {
  /** The most numbers that have a place in a path, among which the tails are searched. */
  private static final int MOST_PLACES = 1000;

  static <X, A> Unrolled<X, A> of(PeriodModel<X, A> model, boolean dated, Truncation truncation) {
    Source noise = model.sources().get(0);
    int periods =
        truncation.isAverage()
            ? 1
            : Math.min(truncation.periods(), MOST_PLACES / noise.components().size());
    return new Unrolled<>(model, dated, Collections.nCopies(Math.max(1, periods), noise));
  }

  /** A model whose periods are alike knows none but the first. */
  private At<X> first(At<X> at) {
    return dated ? at : new At<>(0, at.state());
  }

  @Override
  public double[] featuresOf(At<X> at) {
    return model.featuresOf(first(at));
  }

  @Override
  public Sense sense() {
    return model.sense();
  }

  @Override
  public At<X> start() {
    return model.start();
  }

  @Override
  public List<A> actions(At<X> at) {
    return model.actions(first(at));
  }

  @Override
  public boolean isFinal(At<X> at) {
    return model.isFinal(first(at));
  }

  @Override
  public boolean isFeasible(At<X> at, A action) {
    return model.isFeasible(first(at), action);
  }

  @Override
  public Optional<A> forcedAction(At<X> at) {
    return model.forcedAction(first(at));
  }

  @Override
  public int source(At<X> at, A action) {
    return at.period();
  }

  @Override
  public String sourceName(int source) {
    return model.sourceName(0);
  }

  @Override
  public double reward(At<X> at, A action, Draw draw) {
    return model.reward(first(at), action, draw);
  }

  @Override
  public At<X> next(At<X> at, A action, Draw draw) {
    return new At<>(at.period() + 1, model.next(first(at), action, draw).state());
  }

  @Override
  public double discount(At<X> at, A action) {
    return model.discount(first(at), action);
  }

  @Override
  public Optional<String> unlistedActions() {
    return model.unlistedActions();
  }
}
