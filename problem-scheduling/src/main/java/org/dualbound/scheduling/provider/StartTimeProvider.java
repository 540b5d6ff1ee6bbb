package org.dualbound.scheduling.provider;

import java.util.random.RandomGenerator;
import org.dualbound.api.Penalty;
import org.dualbound.api.plugin.PenaltyProvider;
import org.dualbound.scheduling.Action;
import org.dualbound.scheduling.Scheduling;
import org.dualbound.scheduling.ShopState;
import org.dualbound.scheduling.StartWeightPenalty;

/** The penalty {@code start-time}. */
public final class StartTimeProvider extends SchedulingProvider
    implements PenaltyProvider<Scheduling, ShopState, Action> {
  /** Creates the provider. */
  public StartTimeProvider() {
    super("start-time", "Weigh each start time in proportion to the job's own time (33)");
  }

  @Override
  public Penalty<ShopState, Action> create(Scheduling model, RandomGenerator training) {
    return StartWeightPenalty.startTime(model);
  }
}
