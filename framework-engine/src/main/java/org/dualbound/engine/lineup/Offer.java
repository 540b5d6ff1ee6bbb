package org.dualbound.engine.lineup;

import com.google.common.base.Suppliers;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.dualbound.engine.discovery.Plugin;

/** A policy or penalty that could run. It is made at most once, and only if it is wanted. */
public final class Offer<T> {
  private final Plugin<?> name;
  private final BooleanSupplier byDefault;
  private final Supplier<Plugin<T>> made;

  Offer(Plugin<?> name, BooleanSupplier byDefault, Supplier<T> factory) {
    this.name = name;
    this.byDefault = byDefault;
    made =
        Suppliers.memoize(
            () ->
                name.with(
                    name.call(
                        "being created",
                        () -> Objects.requireNonNull(factory.get(), "create() returned null"))));
  }

  public String id() {
    return name.id();
  }

  boolean runsByDefault() {
    return name.call("being chosen", byDefault::getAsBoolean);
  }

  public Plugin<T> make() {
    return made.get();
  }
}
