package org.dualbound.engine.method.endless;

import java.util.Optional;
import java.util.OptionalDouble;
import org.dualbound.api.Explanation;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Sense;
import org.dualbound.api.ValuedPolicy;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.graph.DerivedPenalty;
import org.dualbound.engine.graph.Gains;
import org.dualbound.engine.graph.StateIndex;
import org.dualbound.engine.method.Solutions;
import org.dualbound.engine.result.Solution;

/** A solved model with no last period, as the policy that follows its values. */
record EndlessSolution<X, A>(SolvedStates<X, A> solved) implements ValuedPolicy<At<X>, A> {

  Solution solution() {
    Sense sense = solved.model().model().sense();
    return Solutions.of(
        sense,
        Gains.signed(sense, solved.gain()),
        solved.explorer().transitions(),
        solved.action(solved.model().initial()),
        solved.shortfall());
  }

  /** Returns the bound, which is proven once for all and charges nothing. */
  Penalty<At<X>, A> penalty() {
    return new DerivedPenalty<>() {
      @Override
      public double continuation(At<X> at, A action, Draw draw) {
        return 0;
      }

      @Override
      public OptionalDouble expectedContinuation(At<X> at, A action) {
        return OptionalDouble.of(0);
      }

      @Override
      public OptionalDouble exactBound() {
        return OptionalDouble.of(solved.model().signed(solved.gain().upper()));
      }

      @Override
      public OptionalDouble excess() {
        return solved.explorer().transitions().settles(solved.gain())
            ? OptionalDouble.of(solved.gain().width())
            : OptionalDouble.empty();
      }

      @Override
      public boolean isProven() {
        return true;
      }
    };
  }

  @Override
  public A decide(At<X> at) {
    if (!covers(at.state())) {
      throw new LimitException(
          "The solution does not cover the state %s, which the instance cannot reach from its start. Start it there."
              .formatted(at.state()));
    }
    return solved.action(at.state()).orElseThrow();
  }

  /** A long-run average is the same whatever one action is. */
  @Override
  public OptionalDouble value(At<X> at, A action) {
    double gain =
        solved.model().horizon().isAverage()
            ? Double.NaN
            : solved.model().lookAhead(at.state(), action, solved::ceiling);
    return Double.isFinite(gain)
        ? OptionalDouble.of(solved.model().signed(gain))
        : OptionalDouble.empty();
  }

  /** Returns whether a state was solved, or is at least bounded by what the model declares. */
  private boolean covers(X state) {
    return solved.explorer().find(state) != StateIndex.UNKNOWN
        || (!solved.model().horizon().isAverage() && Double.isFinite(solved.ceiling(state)));
  }

  @Override
  public Optional<Explanation> explain() {
    return Optional.of(new Explanation("Follows the solved values."));
  }
}
