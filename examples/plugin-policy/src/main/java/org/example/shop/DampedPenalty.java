package org.example.shop;

import java.util.random.RandomGenerator;
import org.dualbound.api.Penalty;
import org.dualbound.api.plugin.PenaltyProvider;
import org.dualbound.scheduling.Action;
import org.dualbound.scheduling.Scheduling;
import org.dualbound.scheduling.ShopState;
import org.dualbound.scheduling.StartWeightPenalty;

/**
 * Nine tenths of the start-time penalty. On several machines a long job delays the others by less
 * than its length, so the full charge can overshoot.
 */
public final class DampedPenalty implements PenaltyProvider<Scheduling, ShopState, Action> {
  @Override
  public String id() {
    return "damped";
  }

  @Override
  public String description() {
    return "Nine tenths of the start-time penalty";
  }

  @Override
  public Class<Scheduling> modelType() {
    return Scheduling.class;
  }

  @Override
  public Penalty<ShopState, Action> create(Scheduling model, RandomGenerator training) {
    double[] means = model.jobs().stream().mapToDouble(job -> job.time().mean()).toArray();
    return new StartWeightPenalty(
        model,
        new StartWeightPenalty.Shape() {
          @Override
          public double value(int job, double time) {
            return 0.9 * time + 0.1 * means[job];
          }

          @Override
          public double mean(int job) {
            return means[job];
          }
        });
  }
}
