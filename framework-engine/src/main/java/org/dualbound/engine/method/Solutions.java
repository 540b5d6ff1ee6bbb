package org.dualbound.engine.method;

import java.util.Optional;
import org.dualbound.api.Bracket;
import org.dualbound.api.Optimum;
import org.dualbound.api.Sense;
import org.dualbound.engine.graph.Transitions;
import org.dualbound.engine.result.Solution;

/** Words what a solver proved. */
public final class Solutions {
  private Solutions() {}

  /**
   * Returns a solution.
   *
   * @param bracket in the model's own sense
   * @param shortfall why it is open, if it is
   */
  public static Solution of(
      Sense sense,
      Bracket bracket,
      Transitions table,
      Optional<?> firstAction,
      Optional<String> shortfall) {
    boolean settled = table.settles(bracket);
    double middle =
        Double.isFinite(bracket.width())
            ? bracket.lower() + bracket.width() / 2
            : bracket.best(sense);
    return new Solution(
        new Optimum(
            settled && !bracket.isExact() ? 0 : middle,
            firstAction.map(Object::toString).orElse("nothing"),
            table.expanded()),
        bracket,
        shortfall.stream().toList(),
        settled);
  }

  /** Returns why a bracket that a solver has finished with is not exact, if it is not. */
  public static Optional<String> rounding(Bracket bracket, Transitions table) {
    return table.settles(bracket)
        ? Optional.empty()
        : Optional.of(
            "Rounding keeps the bracket open, because the value is summed from far larger terms. Leave out forbidden actions, in place of giving them a huge cost.");
  }
}
