package org.dualbound.app.input;

import org.dualbound.api.InputException;

/** A row has nothing for one of its keys, which the option {@code missing} may make good. */
final class MissingValue extends InputException {
  private static final long serialVersionUID = 1;

  MissingValue(Place place, String reason) {
    super(place + ": " + reason);
  }
}
