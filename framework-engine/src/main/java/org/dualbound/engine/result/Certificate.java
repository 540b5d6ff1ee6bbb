package org.dualbound.engine.result;

import java.util.List;
import java.util.Map;
import org.dualbound.api.Sense;

/**
 * The result of a run. Its maps are keyed by id, in the order of the run.
 *
 * @param problem the problem's id, or the model's class name if no provider makes it
 * @param sense whether values are gains or costs
 * @param sampling where the paths came from
 * @param paths how many paths were finished
 * @param partial whether the run was stopped before its last path
 * @param seed the seed
 * @param confidence the level of the confidence limits
 * @param policies how each policy did
 * @param bounds each penalty's bound
 * @param guarantees the mean right-hand side of each penalty's guarantee, where it has one
 * @param gap the tightest certificate: the one whose upper limit is least
 * @param gaps the gap of every policy against every bound
 * @param diagnostics the spread and convergence of {@code gap}
 * @param notes what a reader should know before relying on the figures, in sentences
 * @param setupSeconds the wall time of making and fitting the policies and penalties
 * @param pathSeconds the wall time of simulating and solving
 */
public record Certificate(
    String problem,
    Sense sense,
    Sampling sampling,
    long paths,
    boolean partial,
    long seed,
    double confidence,
    Map<String, PolicyResult> policies,
    Map<String, BoundResult> bounds,
    Map<String, Estimate> guarantees,
    Gap gap,
    List<Gap> gaps,
    Diagnostics diagnostics,
    List<String> notes,
    double setupSeconds,
    double pathSeconds) {

  /** Where the paths of a run came from. */
  public enum Sampling {
    /** Drawn at random from the seed. */
    RANDOM,
    /** Every path, weighted by its probability, so that means are exact. */
    ENUMERATED,
    /** Given by the user. */
    SCENARIOS
  }
}
