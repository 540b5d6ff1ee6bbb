package org.dualbound.engine.method;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.dualbound.api.LimitException;
import org.dualbound.api.plugin.Training;
import org.dualbound.engine.run.paths.RandomStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a run's policies and penalties share. Each fit is made once, from a stream of its own. */
public final class Fits {
  private static final Logger LOG = LoggerFactory.getLogger(Fits.class);

  private final long seed;
  private final Map<String, Object> made = new ConcurrentHashMap<>();
  private final Map<String, LimitException> refused = new HashMap<>();
  private final Map<String, Serializable> portable = new ConcurrentHashMap<>();

  Fits(long seed, Map<String, Serializable> received) {
    this.seed = seed;
    made.putAll(received);
  }

  /** Returns the fit of this class. A refusal is remembered too. */
  public <T> T shared(Class<T> type, Function<RandomGenerator, T> fit) {
    return shared(type.getName(), type, fit);
  }

  /** What is made is read with no lock, since a fit's own threads may ask for it. */
  private <T> T shared(String name, Class<T> type, Function<RandomGenerator, T> fit) {
    Object known = made.get(name);
    return known != null ? type.cast(known) : make(name, type, fit);
  }

  private synchronized <T> T make(String name, Class<T> type, Function<RandomGenerator, T> fit) {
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
  public <T extends Serializable> T portable(Class<T> type, Function<RandomGenerator, T> fit) {
    return portable(type.getName(), type, fit);
  }

  /** Does the same for one of several fits of a class. */
  public <T extends Serializable> T portable(
      String name, Class<T> type, Function<RandomGenerator, T> fit) {
    T result = shared(name, type, fit);
    portable.put(name, result);
    return result;
  }

  /** Returns the fit of this class, if it has been made. */
  public <T> Optional<T> existing(Class<T> type) {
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
