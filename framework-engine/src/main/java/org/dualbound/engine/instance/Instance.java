package org.dualbound.engine.instance;

import java.io.Serializable;
import java.util.Map;

/**
 * An instance as plain data, with nothing left to read from files.
 *
 * @param problem the id of the problem
 * @param values the problem's keys; values are strings, numbers, and lists and maps of these
 * @param scale how many times to grow the instance; 1 leaves it as it is
 */
public record Instance(String problem, Map<String, Object> values, int scale)
    implements Serializable {
  /** Creates an instance at its own size. */
  public Instance(String problem, Map<String, Object> values) {
    this(problem, values, 1);
  }
}
