package org.dualbound.engine.data;

/**
 * A class that is stored as a record. It has a constructor that takes that record, and no other
 * argument.
 */
public interface Storable {
  Record stored();
}
