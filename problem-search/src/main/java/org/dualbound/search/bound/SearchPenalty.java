package org.dualbound.search.bound;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.dualbound.api.Penalty;
import org.dualbound.api.noise.Draw;
import org.dualbound.search.SearchAction;
import org.dualbound.search.SearchAction.Explore;
import org.dualbound.search.SearchModel;
import org.dualbound.search.SearchState;
import org.dualbound.search.solver.SearchSimulator;
import org.dualbound.search.solver.Trajectory;

/**
 * A penalty that {@link SearchSimulator} can charge. Its continuation value leaves out all terms
 * that do not depend on the draw: they cancel in (6), and some are infinite.
 */
public abstract class SearchPenalty
    implements Penalty<SearchState, SearchAction>, SearchSimulator.RunCharger {
  /** About how many numbers a default run draws at most. */
  private static final long DEFAULT_DRAWS = 100_000_000;

  protected final SearchModel model;

  protected SearchPenalty(SearchModel model) {
    this.model = model;
  }

  /** Returns what finding this reward adds to the value at the end of the coming period. */
  protected abstract double gain(SearchState state, double reward);

  /** Returns the exact mean of {@link #gain} over the rewards of a type. */
  protected abstract double expectedGain(SearchState state, int type);

  /** Returns a function, for one thread, that gives the discounted sum of a run's charges. */
  protected abstract ToDoubleFunction<Trajectory> charges();

  @Override
  public final Optional<ToDoubleFunction<Trajectory>> chargesFor(Object served) {
    return model.equals(served) ? Optional.of(charges()) : Optional.empty();
  }

  @Override
  public final double continuation(SearchState state, SearchAction action, Draw draw) {
    return action instanceof Explore ? model.discount() * gain(state, draw.value()) : 0;
  }

  @Override
  public final OptionalDouble expectedContinuation(SearchState state, SearchAction action) {
    return OptionalDouble.of(
        action instanceof Explore explore
            ? model.discount() * expectedGain(state, model.typeOf(explore.alternative()))
            : 0);
  }

  @Override
  public long defaultPaths() {
    return Math.max(200, Math.min(10_000, DEFAULT_DRAWS / model.sources().size()));
  }
}
