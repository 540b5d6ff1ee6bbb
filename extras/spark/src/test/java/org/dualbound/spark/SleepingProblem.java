package org.dualbound.spark;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.dualbound.api.Penalty;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.api.Simulator;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.ProblemProvider;

/** Its paths take time but no processor, so that a small machine can have a thousand slots. */
public final class SleepingProblem implements ProblemProvider<SleepingProblem.Nap> {
  static final Duration PATH_TIME = Duration.ofMillis(50);

  /** One period, whose reward is its draw. */
  public record Nap(List<Distribution> sources) implements PeriodModel<Integer, Integer> {
    @Override
    public Sense sense() {
      return Sense.MAXIMIZE;
    }

    @Override
    public Integer initial() {
      return 0;
    }

    @Override
    public List<Integer> actionsAt(int period, Integer state) {
      return List.of(0);
    }

    @Override
    public Integer nextAt(int period, Integer state, Integer action, Draw draw) {
      return 0;
    }

    @Override
    public double rewardAt(int period, Integer state, Integer action, Draw draw) {
      return draw.value();
    }

    @Override
    public Optional<Simulator> simulator(
        Policy<At<Integer>, Integer> policy, List<Penalty<At<Integer>, Integer>> penalties) {
      return Optional.of(
          (path, charges, bonuses) -> {
            Uninterruptibles.sleepUninterruptibly(PATH_TIME);
            return path[0];
          });
    }
  }

  @Override
  public String id() {
    return "sleeping";
  }

  @Override
  public String description() {
    return "Sleeps through each path";
  }

  @Override
  public Class<Nap> modelType() {
    return Nap.class;
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of();
  }

  @Override
  public String example() {
    return "";
  }

  @Override
  public Nap create(Arguments arguments) {
    return new Nap(List.of(Distributions.bernoulli(0.5, 1)));
  }
}
