package org.example.gallery.lostsales;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.dualbound.api.LimitException;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Policy;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.PolicyProvider;

/** Offers every level and cap within the {@link OrderLimits}. The engine takes the best. */
public final class CappedBaseStockProvider extends NamedProvider<LostSales>
    implements PolicyProvider<LostSales, At<List<Integer>>, Integer> {
  private static final int MOST_MEMBERS = 20_000;

  private record Capped(int level, int cap) implements Policy<At<List<Integer>>, Integer> {
    @Override
    public Integer decide(At<List<Integer>> at) {
      return Math.min(cap, Math.max(0, level - LostSales.position(at.state())));
    }

    @Override
    public String toString() {
      return "level " + level + ", cap " + cap;
    }
  }

  /** Names the policy. */
  public CappedBaseStockProvider() {
    super(
        LostSales.class,
        "capped-base-stock",
        "Orders toward a fixed level, but no more than a cap; the best such pair");
  }

  @Override
  public Policy<At<List<Integer>>, Integer> create(LostSales model, RandomGenerator training) {
    OrderLimits limits = model.limits();
    if (limits.order() * limits.position() > MOST_MEMBERS) {
      throw new LimitException("There are too many levels and caps. Give demand in a larger unit.");
    }
    List<Capped> members = new ArrayList<>();
    for (int cap = 0; cap <= limits.order(); cap++) {
      for (int level = cap; level <= limits.position(); level++) {
        members.add(new Capped(level, cap));
      }
    }
    return Policy.bestOf(members, member -> member);
  }
}
