package org.dualbound.engine.method;

import com.google.common.reflect.TypeToken;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.dualbound.api.LimitException;
import org.dualbound.api.Vocabulary.Field;
import org.dualbound.engine.data.PlainData;
import org.dualbound.engine.run.paths.RandomStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a run's policies and penalties share. Each fit is made once, from a stream of its own. */
public final class Fits {
  private static final Logger LOG = LoggerFactory.getLogger(Fits.class);

  /**
   * A fit as plain data, from a saved policy or another machine. Whoever asks for it says what it
   * is.
   */
  public record Stored(@Nullable Object data) implements Serializable {}

  private final long seed;
  private final Map<String, Stored> received;
  private final Map<Object, Object> made = new ConcurrentHashMap<>();
  private final Map<Object, LimitException> refused = new HashMap<>();
  private final Map<String, Record> portable = new ConcurrentHashMap<>();

  Fits(long seed, Map<String, Stored> received) {
    this.seed = seed;
    this.received = received;
  }

  /** Returns the fit of this class. A refusal is remembered too. */
  public <T> T shared(Class<T> type, Function<RandomGenerator, T> fit) {
    return shared(type, type, fit);
  }

  /** What is made is read with no lock, since a fit's own threads may ask for it. */
  private <T> T shared(Object key, Class<T> type, Function<RandomGenerator, T> fit) {
    Object known = made.get(key);
    return known != null ? type.cast(known) : make(key, type, fit);
  }

  private synchronized <T> T make(Object key, Class<T> type, Function<RandomGenerator, T> fit) {
    if (refused.containsKey(key)) {
      throw refused.get(key);
    }
    if (!made.containsKey(key)) {
      LOG.debug("Fitting {}", type.getSimpleName());
      try {
        made.put(key, fit.apply(training(type.getSimpleName()).generator()));
      } catch (LimitException refusal) {
        refused.put(key, refusal);
        throw refusal;
      }
    }
    return type.cast(Objects.requireNonNull(made.get(key)));
  }

  /**
   * Does the same for a fit that is plain data, which is saved with a policy and sent to a
   * cluster's workers. One that follows the clock must be of this kind. Its name and components are
   * part of a saved policy's format.
   */
  public <T extends Record> T portable(
      String name, Class<T> type, Function<RandomGenerator, T> fit) {
    T result =
        shared(name, type, random -> received(name, type).orElseGet(() -> fit.apply(random)));
    portable.put(name, result);
    return result;
  }

  private <T> Optional<T> received(String name, Class<T> type) {
    return Optional.ofNullable(received.get(name))
        .map(stored -> type.cast(PlainData.to(TypeToken.of(type), new Field(name, stored.data()))));
  }

  /** Returns the fit of this class, if it has been made. */
  public <T> Optional<T> existing(Class<T> type) {
    return Optional.ofNullable(made.get(type)).map(type::cast);
  }

  /** Returns the portable fit of this name, if it has been made or received. */
  public <T extends Record> Optional<T> existing(String name, Class<T> type) {
    return Optional.ofNullable(made.get(name)).map(type::cast).or(() -> received(name, type));
  }

  /** Returns the portable fits that have been asked for, by name. */
  public Map<String, Stored> toSend() {
    Map<String, Stored> all = new TreeMap<>();
    portable.forEach((name, fit) -> all.put(name, new Stored(PlainData.of(fit, true))));
    return all;
  }

  /** Returns the stream for one purpose, which is independent of the reported paths. */
  RandomStream training(String purpose) {
    return RandomStream.of(seed, "training " + purpose);
  }
}
