package org.dualbound.api.noise;

import java.util.List;

/** Independent numbers that are revealed together. */
record VectorSource(List<Distribution> components) implements Source {
  VectorSource {
    components = List.copyOf(components);
    if (components.isEmpty()) {
      throw new IllegalArgumentException("A vector source has no components. Give at least one.");
    }
  }
}
