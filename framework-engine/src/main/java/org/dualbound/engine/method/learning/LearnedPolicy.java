package org.dualbound.engine.method.learning;

import java.util.List;
import java.util.Optional;
import org.dualbound.api.Explanation;
import org.dualbound.engine.graph.GreedyPolicy;
import org.dualbound.engine.run.paths.RandomStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes the action with the best learned value (3): by its own fit, or else by looking one step
 * ahead.
 */
final class LearnedPolicy<S, A> extends GreedyPolicy<S, A> {
  private final ValueFunction<S, A> values;

  LearnedPolicy(ValueFunction<S, A> values, int samples, RandomStream stream) {
    super(
        values.readable.model,
        new LearnedPenalty<>(values, samples, 0, false),
        values.readable.sources,
        samples,
        stream);
    this.values = values;
  }

  @Override
  protected S standing(S state) {
    return values.readable.standing(state);
  }

  @Override
  protected @Nullable A shortcut(S state, List<A> actions) {
    return values.bestFitted(state, actions);
  }

  @Override
  public Optional<Explanation> explain() {
    return Optional.of(new Explanation("Takes the action with the best learned value."));
  }
}
