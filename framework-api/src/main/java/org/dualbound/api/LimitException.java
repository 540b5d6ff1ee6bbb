package org.dualbound.api;

/** A refusal: the instance is valid, but too large for a method or outside its reach. */
public final class LimitException extends InputException {
  private static final long serialVersionUID = 1;

  /** Creates the refusal from a message that names the limit and what to do instead. */
  public LimitException(String message) {
    super(message);
  }
}
