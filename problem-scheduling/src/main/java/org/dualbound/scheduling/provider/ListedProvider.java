package org.dualbound.scheduling.provider;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.api.Policy;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.scheduling.Action;
import org.dualbound.scheduling.ListPolicy;
import org.dualbound.scheduling.Scheduling;
import org.dualbound.scheduling.ShopView;

/** The policy {@code listed}. */
public final class ListedProvider extends SchedulingProvider
    implements PolicyProvider<Scheduling, ShopView, Action> {
  /** Creates the provider. */
  public ListedProvider() {
    super("listed", "Start jobs in the order of the rows");
  }

  @Override
  public Policy<ShopView, Action> create(Scheduling model, RandomGenerator training) {
    return new ListPolicy(model, IntStream.range(0, model.jobs().size()).boxed().toList());
  }
}
