package org.dualbound.app.input.table;

import org.dualbound.api.InputException;
import org.dualbound.app.input.grid.Place;

/** A row has nothing for one of its keys, which the option {@code missing} may make good. */
final class MissingValue extends InputException {
  private static final long serialVersionUID = 1;

  MissingValue(Place place, String reason) {
    super(place + ": " + reason);
  }
}
