package org.dualbound.scheduling.provider;

import java.util.random.RandomGenerator;
import org.dualbound.api.Penalty;
import org.dualbound.api.plugin.PenaltyProvider;
import org.dualbound.scheduling.Action;
import org.dualbound.scheduling.Scheduling;
import org.dualbound.scheduling.ShopState;
import org.dualbound.scheduling.StartWeightPenalty;

/** The penalty {@code none}. */
public final class NoPenaltyProvider extends SchedulingProvider
    implements PenaltyProvider<Scheduling, ShopState, Action> {
  /** Creates the provider. */
  public NoPenaltyProvider() {
    super("none", "Perfect information: all times are known, free of charge");
  }

  @Override
  public Penalty<ShopState, Action> create(Scheduling model, RandomGenerator training) {
    return StartWeightPenalty.none(model);
  }

  @Override
  public boolean runsByDefault(Scheduling model) {
    return false;
  }
}
