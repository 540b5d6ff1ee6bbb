package org.dualbound.engine.method.greedy;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.Model;
import org.dualbound.api.Penalty;
import org.dualbound.api.SolverLimits;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.graph.Branching;
import org.dualbound.engine.graph.DerivedPenalty;
import org.dualbound.engine.load.Purity;
import org.dualbound.engine.load.Structure;
import org.dualbound.engine.run.paths.Outcomes;

/**
 * The reward plus the author's guess at the next state, with means over each step's own branches.
 */
record BranchedGuess<S, A>(
    Model<S, A> model,
    Branching<S, A> branching,
    Optional<ToDoubleFunction<S>> guess,
    int nestedSamples)
    implements DerivedPenalty<S, A> {
  /**
   * Returns one in place of a model's Q, if it has branches and that Q is seen to be of this form.
   */
  static <S, A> Optional<Penalty<S, A>> replacing(Penalty<S, A> own, Structure<S, ?, A> structure) {
    Model<S, A> model = structure.observable().orElseThrow();
    if (own.solver(SolverLimits.DEFAULT).isPresent() || structure.branching().isEmpty()) {
      return Optional.empty();
    }
    var branched =
        new BranchedGuess<>(
            model, structure.branching().orElseThrow(), structure.guess(), own.nestedSamples());
    RandomGenerator random = new SplittableRandom(0);
    for (Purity.Step<S, A> step : structure.steps()) {
      S state = step.state();
      A action = step.action();
      Draw draw = structure.sources().sample(model.source(state, action), random);
      if (own.continuation(state, action, draw) != branched.continuation(state, action, draw)
          || own.expectedContinuation(state, action).isPresent()
          || own.bonus(state, action, draw) != 0
          || !own.allows(state, action)) {
        return Optional.empty();
      }
    }
    return Optional.of(branched);
  }

  @Override
  public OptionalDouble expectedContinuation(S state, A action) {
    double discount = model.discount(state, action);
    double[] mean = {0};
    return branching.list(
            state,
            action,
            (chance, reward, next) -> mean[0] += chance * (reward + discount * later(next)))
        ? OptionalDouble.of(mean[0])
        : OptionalDouble.empty();
  }

  @Override
  public double continuation(S state, A action, Draw drawn) {
    Draw draw = branching.representative(state, action, drawn);
    return model.reward(state, action, draw)
        + model.discount(state, action) * later(model.next(state, action, draw));
  }

  private double later(S next) {
    return guess.isEmpty() || model.isFinal(next) ? 0 : guess.get().applyAsDouble(next);
  }

  @Override
  public int ownMeanCost() {
    return 3;
  }

  @Override
  public double sampledMean(S state, A action, IntFunction<Outcomes> samples, int count) {
    if (model.source(state, action) == DecisionProcess.NO_SOURCE) {
      return continuation(state, action, Draw.EMPTY);
    }
    double discount = model.discount(state, action);
    double[] mean = {0};
    branching.sample(
        state,
        action,
        samples,
        count,
        (chance, reward, next) -> mean[0] += chance * (reward + discount * later(next)));
    return mean[0];
  }
}
