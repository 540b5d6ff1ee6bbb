package org.dualbound.api.noise;

import java.util.List;
import java.util.random.RandomGenerator;

/**
 * What one action can reveal: a {@link Distribution}, or a {@linkplain #vector vector} of
 * independent ones. For correlated noise, combine the components in the model's transition.
 */
public sealed interface Source permits Distribution, VectorSource {
  /** Returns a source that reveals all these independent numbers at once. */
  static Source vector(List<Distribution> components) {
    return new VectorSource(components);
  }

  /** Returns the distribution of each number that this source reveals. */
  List<Distribution> components();

  /** Draws every component, in order. */
  default Draw draw(RandomGenerator random) {
    List<Distribution> components = components();
    double[] values = new double[components.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = components.get(i).sample(random);
    }
    return Draw.of(values);
  }
}
