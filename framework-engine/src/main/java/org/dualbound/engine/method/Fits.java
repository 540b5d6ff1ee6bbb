package org.dualbound.engine.method;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.dualbound.api.LimitException;
import org.dualbound.api.plugin.Training;
import org.dualbound.engine.paths.RandomStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a run's policies and penalties share. Each fit is made once, from a stream of its own. */
public final class Fits {
  private static final Logger LOG = LoggerFactory.getLogger(Fits.class);

  private final long seed;
  private final Map<String, Object> made = new HashMap<>();
  private final Map<String, LimitException> refused = new HashMap<>();
  private final Map<String, Serializable> portable = new HashMap<>();

  Fits(long seed, Map<String, Serializable> received) {
    this.seed = seed;
    made.putAll(received);
  }

  /** Returns the fit of this class. A refusal is remembered too. */
  public synchronized <T> T shared(Class<T> type, Function<RandomGenerator, T> fit) {
    String name = type.getName();
    if (refused.containsKey(name)) {
      throw refused.get(name);
    }
    if (!made.containsKey(name)) {
      LOG.debug("Fitting {}", type.getSimpleName());
      try {
        made.put(name, fit.apply(training(type.getSimpleName())));
      } catch (LimitException refusal) {
        refused.put(name, refusal);
        throw refusal;
      }
    }
    return type.cast(Objects.requireNonNull(made.get(name)));
  }

  /**
   * Does the same for a fit that a cluster's workers are sent and do not repeat. One that follows
   * the clock must be of this kind.
   */
  public synchronized <T extends Serializable> T portable(
      Class<T> type, Function<RandomGenerator, T> fit) {
    T result = shared(type, fit);
    portable.put(type.getName(), result);
    return result;
  }

  /** Returns the fit of this class, if it has been made. */
  public synchronized <T> Optional<T> existing(Class<T> type) {
    return Optional.ofNullable(made.get(type.getName())).map(type::cast);
  }

  /** Returns the portable fits, by name. */
  public synchronized Map<String, Serializable> toSend() {
    return Map.copyOf(portable);
  }

  /** Returns the generator for one purpose, which is independent of the reported paths. */
  public Training training(String purpose) {
    RandomGenerator random = RandomStream.of(seed, "training " + purpose).generator();
    return new Training() {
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
        return Fits.this.shared(type, fit);
      }
    };
  }
}
