package org.dualbound.api.plugin;

/**
 * The short way to declare a provider: extend this, and implement one of the three services.
 *
 * @param <M> the model that it makes or serves
 */
public abstract class NamedProvider<M> implements Provider<M> {
  private final Class<M> modelType;
  private final String id;
  private final String description;

  /** Gives the answers to the three methods of {@link Provider}. */
  protected NamedProvider(Class<M> modelType, String id, String description) {
    this.modelType = modelType;
    this.id = id;
    this.description = description;
  }

  @Override
  public final String id() {
    return id;
  }

  @Override
  public final String description() {
    return description;
  }

  @Override
  public final Class<M> modelType() {
    return modelType;
  }
}
