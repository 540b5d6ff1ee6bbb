package org.dualbound.api.plugin;

/**
 * What the three services share. A provider is a public class with a public constructor that takes
 * no arguments. List it in {@code META-INF/services}, and in a modular JAR under {@code provides}.
 *
 * @param <M> the model that it makes or serves
 */
public interface Provider<M> {
  /**
   * Returns the name that users type: lower-case letters, digits and hyphens. It is unique among
   * problems, or among one problem's policies, or among its penalties.
   */
  String id();

  /** Returns one line that says what this is. */
  String description();

  /** Returns the model's class. A policy or penalty serves each problem that makes such models. */
  Class<M> modelType();
}
