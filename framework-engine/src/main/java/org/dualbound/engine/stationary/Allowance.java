package org.dualbound.engine.stationary;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.Function;
import org.dualbound.api.LimitException;
import org.dualbound.engine.method.RunClock;
import org.dualbound.engine.method.RunSetup;

/**
 * Hands out a run's {@link Effort}. Only the solve of the model follows the clock. A cluster's
 * workers are told how much work that came to, and repeat it, because states cannot be sent.
 */
final class Allowance {
  /** What a policy's evaluation may do even in a hurried run: a tenth of a second's work. */
  private static final long LEAST_WORK = 100_000_000;

  private record Cut(long work) implements Serializable {}

  private final RunSetup<?, ?, ?> setup;
  private final RunClock clock;
  private final Optional<Cut> received;
  private long cutAt = Long.MAX_VALUE;

  Allowance(RunSetup<?, ?, ?> setup) {
    this.setup = setup;
    clock = setup.clock();
    received = setup.fits().existing(Cut.class);
  }

  /**
   * Solves the model.
   *
   * @param alone whether nothing follows, so that it may take all the time and not a fit's share
   */
  <T> T solve(boolean alone, Function<Effort, T> solver) {
    Effort effort =
        new Effort(
            setup.settings(),
            received.map(Cut::work).orElse(Long.MAX_VALUE),
            (stage, share) ->
                received.isPresent()
                    || clock.proceed(stage, share)
                    || (alone && clock.spent() < 1 && !clock.isStopped()));
    T solved = solver.apply(effort);
    cutAt = effort.cutAt();
    setup.fits().portable(Cut.class, unused -> new Cut(cutAt));
    return solved;
  }

  /** Returns the effort for one policy, which is no more than the clock left for the model. */
  Effort forPolicy() {
    return new Effort(
        setup.settings(),
        Math.max(LEAST_WORK, cutAt),
        (stage, share) -> {
          clock.requireNotStopped();
          return true;
        });
  }

  /** Gives up choosing among policies once the run's time is spent. */
  void requireTimeToChoose() {
    clock.requireNotStopped();
    if (received.isEmpty() && clock.spent() >= 1) {
      throw new LimitException(
          "There was no time to compare its members. Raise the setting 'time'.");
    }
  }
}
