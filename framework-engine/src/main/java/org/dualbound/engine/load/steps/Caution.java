package org.dualbound.engine.load.steps;

/**
 * An assumption about a step model that must not be made, since a trial or a run has shown it
 * false.
 */
public enum Caution {
  /** It asks for the period. */
  DATED,

  /** The law of its k-th draw is not always the same. */
  CHANGING_LAWS
}
