package org.dualbound.scheduling.provider;

import java.util.random.RandomGenerator;
import org.dualbound.api.Penalty;
import org.dualbound.api.plugin.PenaltyProvider;
import org.dualbound.scheduling.Action;
import org.dualbound.scheduling.Scheduling;
import org.dualbound.scheduling.ShopState;
import org.dualbound.scheduling.SingleMachinePenalty;

/** The penalty {@code single-machine}. */
public final class SingleMachineProvider extends SchedulingProvider
    implements PenaltyProvider<Scheduling, ShopState, Action> {
  /** Creates the provider. */
  public SingleMachineProvider() {
    super("single-machine", "Charge for foresight as if on one fast machine (15)");
  }

  @Override
  public Penalty<ShopState, Action> create(Scheduling model, RandomGenerator training) {
    return new SingleMachinePenalty(model);
  }
}
