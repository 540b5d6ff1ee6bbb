package org.dualbound.engine.result;

import java.util.List;

/**
 * What a run does. It follows from the model's structure and the settings, and is known before
 * anything runs.
 *
 * @param steps the run's stages and each of the engine's methods, in their order
 */
public record Plan(List<Step> steps) {
  /** Whether a step is taken. */
  public enum Status {
    /** It is, though it may find the instance too large for its share. */
    RUNS,
    /** It is, unless the steps before it have settled the optimum. */
    IF_NEEDED,
    /** It is not. */
    SKIPPED
  }

  /**
   * One stage or method.
   *
   * @param name a method's name, or {@code policies} or {@code paths}
   * @param status whether it is taken
   * @param share the most of the run's budget that it may spend, from 0 to 1
   * @param reason what it does, or why it does not, in a sentence
   */
  public record Step(String name, Status status, double share, String reason) {}
}
