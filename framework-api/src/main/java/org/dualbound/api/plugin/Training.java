package org.dualbound.api.plugin;

import java.util.function.Function;
import java.util.random.RandomGenerator;

/**
 * The generator that the engine hands to a provider. It also lets a run's policies and penalties
 * share one fit. Only the engine implements it.
 */
public interface Training extends RandomGenerator {
  /**
   * Returns the run's fit of this class, and makes it if no provider has yet.
   *
   * @param training what the provider was handed. With a generator of your own, as in a unit test,
   *     the fit is made anew
   * @param fit makes it, from the model and the generator that it is given. That generator is the
   *     same whichever provider asks first
   */
  static <T> T shared(RandomGenerator training, Class<T> type, Function<RandomGenerator, T> fit) {
    return training instanceof Training run ? run.shared(type, fit) : fit.apply(training);
  }

  /** Does the work of {@link #shared(RandomGenerator, Class, Function)}. */
  <T> T shared(Class<T> type, Function<RandomGenerator, T> fit);
}
