package org.dualbound.engine;

/**
 * A run that cannot be trusted or finished: plugin code threw, a proven inequality failed on a
 * path, or the run was stopped with nothing to report. The message names the plugin, the stage, the
 * seed and the path, as far as they apply.
 */
public final class RunException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates the exception for a fault that the engine found. */
  public RunException(String message) {
    super(message);
  }

  /** Creates the exception for something that was thrown. */
  public RunException(String message, Throwable cause) {
    super(message, cause);
  }
}
