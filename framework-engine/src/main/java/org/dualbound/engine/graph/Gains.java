package org.dualbound.engine.graph;

import org.dualbound.api.Bracket;
import org.dualbound.api.Sense;

/** Costs are negated on the way into a solver, and again on the way out. */
public final class Gains {
  private Gains() {}

  /** Turns gains into the model's rewards, or back. */
  public static Bracket signed(Sense sense, Bracket bracket) {
    return sense == Sense.MAXIMIZE
        ? bracket
        : new Bracket(0 - bracket.upper(), 0 - bracket.lower());
  }

  /** Returns the bracket that reaches so far to either side of a finite gain. */
  public static Bracket around(double gain, double error) {
    if (!Double.isFinite(gain + error)) {
      throw new IllegalStateException("The rewards add up to infinity. Use a larger unit.");
    }
    return new Bracket(gain - error, gain + error);
  }
}
