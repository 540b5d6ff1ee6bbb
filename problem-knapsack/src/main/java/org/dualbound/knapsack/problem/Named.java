package org.dualbound.knapsack.problem;

import org.dualbound.api.plugin.Provider;

/**
 * A provider that is told its name.
 *
 * @param <M> the model that it makes or serves
 */
public abstract class Named<M> implements Provider<M> {
  private final Class<M> modelType;
  private final String id;
  private final String description;

  /** Names the provider. */
  protected Named(Class<M> modelType, String id, String description) {
    this.modelType = modelType;
    this.id = id;
    this.description = description;
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public Class<M> modelType() {
    return modelType;
  }
}
