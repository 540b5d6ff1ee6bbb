package org.dualbound.engine.method;

/**
 * A method's part in a default run of one instance.
 *
 * @param share the most of the run's budget that it may spend
 * @param reason what it does, or why it does not and what would help, in a sentence
 */
public record Role(When when, double share, String reason) {
  /** When a default run uses a method. */
  public enum When {
    ALWAYS,
    /** Always, and no helper is needed beside it. */
    ALONE,
    /** Unless the problem brings its own bounds, or the optimum is known by then. */
    AS_HELPER,
    /** Unless the optimum is known by then, and no output asks for every bound. */
    FOR_COMPARISON,
    /** Only if one of its policies or penalties is named. */
    ON_REQUEST,
    /** It does not apply. Its reason says why a run that it was meant for has no bound. */
    UNFIT,
    /** It is for another kind of model. */
    NEVER
  }

  public static Role never(String reason) {
    return new Role(When.NEVER, 0, reason);
  }

  public boolean applies() {
    return when != When.NEVER && when != When.UNFIT;
  }

  public Role as(When other, String why) {
    return new Role(other, share, why);
  }
}
