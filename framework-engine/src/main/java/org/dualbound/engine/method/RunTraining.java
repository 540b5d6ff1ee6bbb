package org.dualbound.engine.method;

import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.random.RandomGenerator;
import org.dualbound.api.plugin.Training;

/**
 * What a run hands to a plugin that fits: a generator of its own, and a part of the run's means.
 */
final class RunTraining implements Training {
  /**
   * The share of the budget that a plugin's fit may take. The engine's own helpers are off beside
   * such plugins.
   */
  private static final double SHARE = 0.5;

  private final RunSetup<?, ?, ?> setup;
  private final RandomGenerator random;

  RunTraining(RunSetup<?, ?, ?> setup, String purpose) {
    this.setup = setup;
    random = setup.fits().training(purpose).generator();
  }

  @Override
  public long nextLong() {
    return random.nextLong();
  }

  @Override
  public int nextInt() {
    return random.nextInt();
  }

  @Override
  public <T> T shared(Class<T> type, Function<RandomGenerator, T> fit) {
    return setup.fits().shared(type, fit);
  }

  @Override
  public <T extends Record> T stored(String name, Class<T> type, Function<RandomGenerator, T> fit) {
    return setup.fits().portable(name, type, fit);
  }

  @Override
  public double work() {
    return setup.work(SHARE);
  }

  @Override
  public void forEach(int count, IntConsumer task) {
    setup.workers().forEach(count, task);
  }

  @Override
  public boolean proceed(String stage, double share) {
    return setup.clock().proceed(stage, share);
  }

  @Override
  public void note(String sentence) {
    setup.note(sentence);
  }
}
