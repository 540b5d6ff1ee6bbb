package org.dualbound.engine.plan;

import com.google.common.base.Suppliers;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.MethodProvider;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A policy or penalty that could run. It is made at most once, and only if it is wanted. */
public final class Candidate<T> {
  private static final Logger LOG = LoggerFactory.getLogger(Candidate.class);

  private final Plugin<?> name;
  private final BooleanSupplier byDefault;
  private final @Nullable GeneralMethod method;
  private final Supplier<Plugin<T>> made;

  /**
   * Wraps a factory.
   *
   * @param method null for what a plugin provides, or was given in code
   */
  Candidate(
      Plugin<?> name,
      BooleanSupplier byDefault,
      @Nullable GeneralMethod method,
      Supplier<T> factory) {
    this.name = name;
    this.byDefault = byDefault;
    this.method = method;
    made =
        Suppliers.memoize(
            () -> {
              LOG.debug("Making the {}", name);
              return name.with(
                  name.call(
                      "being created",
                      () -> Objects.requireNonNull(factory.get(), "create() returned null")));
            });
  }

  public String id() {
    return name.id();
  }

  /** Returns the general method that it comes from, if any. */
  public Optional<GeneralMethod> method() {
    return Optional.ofNullable(method);
  }

  /** Returns whether it is made from the run's other penalties. */
  public boolean mixes() {
    return name.value() instanceof MethodProvider<?> provider && provider.mixes();
  }

  /** Returns whether it is a default of the problem's own. The plan decides on the methods'. */
  boolean isOwnDefault() {
    return name.call("being chosen", byDefault::getAsBoolean);
  }

  public Plugin<T> make() {
    return made.get();
  }
}
