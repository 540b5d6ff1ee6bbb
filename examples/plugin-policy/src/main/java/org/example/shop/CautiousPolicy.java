package org.example.shop;

import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.api.Policy;
import org.dualbound.api.plugin.PolicyProvider;
import org.dualbound.scheduling.Action;
import org.dualbound.scheduling.Job;
import org.dualbound.scheduling.ListPolicy;
import org.dualbound.scheduling.Scheduling;
import org.dualbound.scheduling.ShopView;

/** A planner's habit: rank jobs by weight over a pessimistic time, the 80th percentile. */
public final class CautiousPolicy implements PolicyProvider<Scheduling, ShopView, Action> {
  @Override
  public String id() {
    return "cautious";
  }

  @Override
  public String description() {
    return "Starts jobs by weight over the 80th percentile of their time";
  }

  @Override
  public Class<Scheduling> modelType() {
    return Scheduling.class;
  }

  @Override
  public Policy<ShopView, Action> create(Scheduling model, RandomGenerator training) {
    List<Job> jobs = model.jobs();
    Comparator<Integer> urgency =
        Comparator.comparingDouble(j -> jobs.get(j).time().quantile(0.8) / jobs.get(j).weight());
    return new ListPolicy(model, IntStream.range(0, jobs.size()).boxed().sorted(urgency).toList());
  }
}
