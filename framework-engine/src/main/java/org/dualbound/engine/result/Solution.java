package org.dualbound.engine.result;

import java.util.List;
import org.dualbound.api.Bracket;
import org.dualbound.api.Optimum;

/**
 * What a solver proved of the optimum.
 *
 * @param optimum its value, which is the middle of the bracket, and the first action
 * @param bracket proven limits on the value; they meet unless the solver iterates or was stopped
 * @param notes what a reader should know, in sentences
 * @param settled whether the value can stand for the optimum: the bracket is exact, or it holds
 *     zero to eight digits of the model's smallest reward
 */
public record Solution(Optimum optimum, Bracket bracket, List<String> notes, boolean settled) {
  /** Creates a result that is settled if its bracket is exact. */
  public Solution(Optimum optimum, Bracket bracket, List<String> notes) {
    this(optimum, bracket, notes, bracket.isExact());
  }

  /** Creates the result of a solver that finds the optimum itself. */
  public Solution(Optimum optimum) {
    this(optimum, Bracket.exactly(optimum.value()), List.of());
  }
}
