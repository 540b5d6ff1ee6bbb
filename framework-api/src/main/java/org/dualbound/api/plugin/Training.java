package org.dualbound.api.plugin;

import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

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

  /**
   * Returns what a provider was handed, or for a generator of your own, a stand-in that has one
   * thread and shares nothing.
   */
  static Training of(RandomGenerator training) {
    return training instanceof Training run
        ? run
        : new Training() {
          @Override
          public long nextLong() {
            return training.nextLong();
          }

          @Override
          public <T> T shared(Class<T> type, Function<RandomGenerator, T> fit) {
            return fit.apply(training);
          }
        };
  }

  /**
   * Does as {@link #shared} for a fit that is a record of numbers, texts, arrays, lists and such
   * records. It is then saved with a policy, and sent to a cluster's workers, in place of being
   * made again.
   */
  default <T extends Record> T stored(
      String name, Class<T> type, Function<RandomGenerator, T> fit) {
    return shared(type, fit);
  }

  /**
   * Returns how many operations, of about a nanosecond each, a fit may take. It grows with the time
   * that the user allows.
   */
  default double work() {
    return 5e10;
  }

  /**
   * Runs the tasks from 0 up to the count on the run's threads. Let each write to places of its
   * own, so that threads change no digit.
   */
  default void forEach(int count, IntConsumer task) {
    IntStream.range(0, count).forEach(task);
  }

  /**
   * Reports progress, and returns whether to go on or to wrap up. A fit that heeds it must be
   * {@linkplain #stored stored}.
   *
   * @param share how much of the stage is done, from 0 to 1
   */
  default boolean proceed(String stage, double share) {
    return true;
  }

  /** Adds a sentence to the run's notes. */
  default void note(String sentence) {}
}
