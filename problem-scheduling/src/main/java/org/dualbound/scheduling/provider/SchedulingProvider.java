package org.dualbound.scheduling.provider;

import org.dualbound.api.plugin.Provider;
import org.dualbound.scheduling.Scheduling;

/** What this module's providers share. */
abstract class SchedulingProvider implements Provider<Scheduling> {
  private final String id;
  private final String description;

  SchedulingProvider(String id, String description) {
    this.id = id;
    this.description = description;
  }

  /** On one machine, or with a machine for every job, WSEPT is optimal and (33) proves it. */
  static boolean canImproveOnWsept(Scheduling model) {
    return model.machines() > 1 && model.machines() < model.jobs().size();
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
  public final Class<Scheduling> modelType() {
    return Scheduling.class;
  }
}
