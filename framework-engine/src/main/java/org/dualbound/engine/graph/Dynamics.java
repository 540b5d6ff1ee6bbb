package org.dualbound.engine.graph;

import java.util.List;
import java.util.Optional;
import org.dualbound.api.LimitException;
import org.dualbound.api.Model;
import org.dualbound.engine.run.paths.Outcomes;
import org.dualbound.engine.run.paths.Sources;

/**
 * A model with finite noise as the solvers of means see it. Rewards are <em>gains</em>: costs are
 * negated, so that more is better.
 */
public interface Dynamics<X, A> {
  /** Receives the outcomes of a step. */
  interface Branches<X> {
    void add(double chance, double gain, X next);
  }

  X initial();

  /** Returns the actions on offer; none if the path has ended. */
  List<A> actions(X state);

  void branch(X state, A action, Branches<X> into);

  /** Returns a step's own factor on what follows, apart from any that all periods share. */
  default double discount(X state, A action) {
    return 1;
  }

  /** Returns whether the states leave the period out, and so may recur. */
  boolean recurs();

  /** Returns the dynamics of any model, whose states never recur. */
  static <S, A> Dynamics<S, A> of(
      Model<S, A> model, Sources sources, Optional<Branching<S, A>> branching) {
    int sign = model.sense().sign();
    return new Dynamics<>() {
      @Override
      public S initial() {
        return model.start();
      }

      @Override
      public List<A> actions(S state) {
        return model.actions(state);
      }

      @Override
      public void branch(S state, A action, Branches<S> into) {
        if (branching.filter(Branching::isFinite).isPresent()) {
          list(
              branching.get(),
              state,
              action,
              (chance, reward, next) ->
                  into.add(
                      chance,
                      sign * Obligations.finite("The reward", reward, state, action),
                      next));
          return;
        }
        Outcomes outcomes = outcomes(sources, sources.checked(model.source(state, action)));
        for (int i = 0; i < outcomes.size(); i++) {
          double reward = model.reward(state, action, outcomes.draw(i));
          into.add(
              outcomes.weight(i),
              sign * Obligations.finite("The reward", reward, state, action),
              model.next(state, action, outcomes.draw(i)));
        }
      }

      @Override
      public double discount(S state, A action) {
        return Obligations.discount(model.discount(state, action), state, action);
      }

      @Override
      public boolean recurs() {
        return false;
      }
    };
  }

  /** Returns a source's outcomes, or throws {@link LimitException} if they cannot be listed. */
  static Outcomes outcomes(Sources sources, int source) {
    return sources
        .outcomes(source)
        .orElseThrow(
            () ->
                new LimitException(
                    "An exact solution is limited to finite distributions, but %s. Use 'run' for a certified gap."
                        .formatted(sources.whyUnlistable(source))));
  }

  /** Gives a step's outcomes, or throws {@link LimitException} if they cannot be listed. */
  static <S, A> void list(Branching<S, A> branching, S state, A action, Branches<S> into) {
    if (!branching.list(state, action, into)) {
      throw new LimitException(
          "An exact solution is limited to few outcomes, but %s has a continuous draw or too many. Use 'run' for a certified gap."
              .formatted(Obligations.step(state, action)));
    }
  }
}
