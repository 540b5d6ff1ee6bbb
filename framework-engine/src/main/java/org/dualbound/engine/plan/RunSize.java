package org.dualbound.engine.plan;

import java.util.List;
import org.dualbound.engine.run.paths.Sources;

/**
 * How many paths to run when the user sets no number, and how long they are.
 *
 * @param most how many the budget would pay for
 * @param cause what keeps them below the usual number; empty if that needs no word
 * @param doubts why paths of this length cannot be trusted
 */
public record RunSize(long paths, long most, String cause, Sources sources, List<String> doubts) {
  /** The number when nothing asks for another. */
  public static final long USUAL = 10_000;

  /** With fewer, weights would add more noise than they remove, so the tails are not searched. */
  public static final long LEAST = 100;
}
