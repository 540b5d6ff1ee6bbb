package org.dualbound.api;

/**
 * A fault in what the user asked for. The app prints the message with no stack trace, so it should
 * give the place, the offending value and the remedy.
 */
public class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates the exception from a message for the user. */
  public InputException(String message) {
    super(message);
  }

  /** Creates the exception from a message for the user and the fault behind it. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }
}
