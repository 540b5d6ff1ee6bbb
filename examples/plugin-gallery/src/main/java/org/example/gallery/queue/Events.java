package org.example.gallery.queue;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.example.gallery.queue.Queues.Customers;

/**
 * The one thing that happens in a period. The value -1 - i is an arrival of class i. Any other is a
 * level, and a service ends if its chance is above that.
 */
final class Events {
  private Events() {}

  static Distribution of(List<Customers> classes) {
    Map<Double, Double> chances = new TreeMap<>();
    double level = 0;
    for (double service : classes.stream().mapToDouble(Customers::service).sorted().toArray()) {
      chances.put(level, service - level);
      level = service;
    }
    double rest = 1 - level;
    for (int i = 0; i < classes.size(); i++) {
      chances.put(-1.0 - i, classes.get(i).arrival());
      rest -= classes.get(i).arrival();
    }
    chances.put(level, Math.max(0, rest));
    return Distributions.discrete(
        chances.keySet().stream().mapToDouble(value -> value).toArray(),
        chances.values().stream().mapToDouble(chance -> chance).toArray());
  }
}
