package org.dualbound.engine.result;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dualbound.api.Sense;

/**
 * The result of a run. Its maps are keyed by id, in the order of the run.
 *
 * @param problem the problem's id, or the model's class name if no provider makes it
 * @param sense whether values are gains or costs
 * @param sampling where the paths came from
 * @param paths how many paths were finished; none if every figure is proven without them
 * @param partial whether the run was stopped before its last path
 * @param seed the seed
 * @param confidence the level of the confidence limits
 * @param policies how each policy did
 * @param bounds each penalty's bound; empty if none could be had
 * @param guarantees the mean right-hand side of each penalty's guarantee, where it has one
 * @param gap the tightest certificate: the one whose upper limit is least. Of policies that tie, it
 *     names the one whose value is better known
 * @param gaps the gap of every policy against every bound
 * @param diagnostics the spread and convergence of {@code gap}
 * @param notes what a reader should know before relying on the figures, in sentences
 * @param setupSeconds the wall time of making and fitting the policies and penalties
 * @param pathSeconds the wall time of simulating and solving
 * @param doubts why the limits cannot be trusted, in sentences; empty if there is no such reason
 * @param plan what the run set out to do
 * @param listedActionsOnly whether the model may list a mere grid of the real problem's actions, so
 *     that a policy with others could pass the limits
 * @param fitted the policies themselves; empty unless a run made this result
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
    double pathSeconds,
    List<String> doubts,
    Plan plan,
    boolean listedActionsOnly,
    Optional<Fitted> fitted) {
  /** Creates a result with no plan. */
  public Certificate(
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
      double pathSeconds,
      List<String> doubts) {
    this(
        problem,
        sense,
        sampling,
        paths,
        partial,
        seed,
        confidence,
        policies,
        bounds,
        guarantees,
        gap,
        gaps,
        diagnostics,
        notes,
        setupSeconds,
        pathSeconds,
        doubts,
        new Plan(List.of()),
        false,
        Optional.empty());
  }

  /** Creates a result with no doubts. */
  public Certificate(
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
    this(
        problem,
        sense,
        sampling,
        paths,
        partial,
        seed,
        confidence,
        policies,
        bounds,
        guarantees,
        gap,
        gaps,
        diagnostics,
        notes,
        setupSeconds,
        pathSeconds,
        List.of());
  }

  /** Where the paths of a run came from. */
  public enum Sampling {
    /** Drawn at random from the seed. They are weighted if rare outcomes matter. */
    RANDOM,
    /** Every path, weighted by its probability, so that means are exact; or none at all. */
    ENUMERATED,
    /** Given by the user. */
    SCENARIOS
  }
}
