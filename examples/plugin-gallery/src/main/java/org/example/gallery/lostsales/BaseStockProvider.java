package org.example.gallery.lostsales;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Policy;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.PolicyProvider;

/** Offers every base-stock level that an optimal policy could reach. The engine takes the best. */
public final class BaseStockProvider extends NamedProvider<LostSales>
    implements PolicyProvider<LostSales, At<List<Integer>>, Integer> {
  private record BaseStock(int level) implements Policy<At<List<Integer>>, Integer> {
    @Override
    public Integer decide(At<List<Integer>> at) {
      return Math.max(0, level - LostSales.position(at.state()));
    }

    @Override
    public String toString() {
      return "level " + level;
    }
  }

  /** Names the policy. */
  public BaseStockProvider() {
    super(LostSales.class, "base-stock", "Raises stock plus orders to the best fixed level");
  }

  @Override
  public Policy<At<List<Integer>>, Integer> create(LostSales model, RandomGenerator training) {
    return Policy.bestOf(
        IntStream.rangeClosed(0, model.limits().position()).mapToObj(BaseStock::new).toList(),
        member -> member);
  }
}
