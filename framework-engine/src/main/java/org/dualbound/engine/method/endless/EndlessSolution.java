package org.dualbound.engine.method.endless;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dualbound.api.Explanation;
import org.dualbound.api.Penalty;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Draw;
import org.dualbound.engine.certify.text.Digits;
import org.dualbound.engine.graph.DerivedPenalty;
import org.dualbound.engine.graph.Gains;
import org.dualbound.engine.method.Solutions;
import org.dualbound.engine.result.Solution;

/** A solved model with no last period, as the policy that follows its values. */
record EndlessSolution<X, A>(SolvedStates<X, A> solved) implements Policy<At<X>, A> {
  private static final int MOST_EXPLAINED = 10_000;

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
    return solved.action(at.state()).orElseThrow();
  }

  @Override
  public Optional<Explanation> explain() {
    int[] reached = solved.explorer().transitions().reachable(0, solved::choice);
    List<List<Object>> rows = new ArrayList<>();
    for (int number : Arrays.copyOf(reached, Math.min(reached.length, MOST_EXPLAINED))) {
      X state = solved.explorer().state(number);
      solved.action(state).ifPresent(action -> rows.add(List.of("" + state, "" + action)));
    }
    String which =
        reached.length > MOST_EXPLAINED
            ? "the " + Digits.count(MOST_EXPLAINED, "state") + " nearest the start"
            : "each solved state that it reaches";
    return Optional.of(
        new Explanation(
            "Follows the solved values. The table gives its action in " + which + ".",
            List.of("state", "action"),
            rows));
  }
}
