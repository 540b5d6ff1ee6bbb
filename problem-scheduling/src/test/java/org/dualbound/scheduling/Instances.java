package org.dualbound.scheduling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.dualbound.api.Penalty;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.scheduling.provider.SchedulingPenalties.PricedPenalty;

/** Made-up instances, and the settings that tests share. */
final class Instances {
  static final Dualbound DUALBOUND = Dualbound.create();

  /** Every policy and penalty, on every path, solved to optimality. */
  static final Settings EXHAUSTIVE =
      Settings.builder()
          .policies(List.of("wsept", "priced", "listed"))
          .penalties(List.of("none", "single-machine", "start-time", "priced"))
          .enumerate(true)
          .tolerance(0)
          .threads(1)
          .build();

  private Instances() {}

  static Job job(double weight, Distribution time) {
    return new Job("job", weight, time);
  }

  /** A job that takes {@code low} with this probability, and else {@code high}. */
  static Job job(double weight, double low, double high, double probability) {
    return job(
        weight,
        Distributions.discrete(
            new double[] {low, high}, new double[] {probability, 1 - probability}));
  }

  static Scheduling generate(int machines, int count, Random random, Function<Random, Job> maker) {
    List<Job> jobs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      jobs.add(maker.apply(random));
    }
    return new Scheduling(machines, jobs);
  }

  /** Small whole times, with zeros, ties, twins and at times more machines than jobs. */
  static Scheduling finite(Random random, int count) {
    List<Job> jobs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int low = random.nextInt(4);
      double weight = random.nextBoolean() ? random.nextInt(4) : 10 * random.nextDouble();
      jobs.add(
          switch (random.nextInt(7)) {
            case 0 -> job(weight, Distributions.constant(low));
            case 1 ->
                job(weight, Distributions.empirical(low, low + 1, low + 2 + random.nextInt(5)));
            case 2 -> i > 0 ? jobs.get(random.nextInt(i)) : job(weight, 0, 5, 0.5);
            default -> job(weight, low, low + 1 + random.nextInt(9), random.nextDouble(0.05, 0.95));
          });
    }
    return new Scheduling(
        random.nextInt(4) == 0 ? 1 + random.nextInt(7) : 2 + random.nextInt(2), jobs);
  }

  /** Continuous times of several families, whose scales may differ by many powers of ten. */
  static Scheduling continuous(Random random, int machines, int count) {
    double spread = random.nextInt(3) == 0 ? 15 : 2;
    boolean equalRatios = random.nextInt(5) == 0;
    return generate(
        machines,
        count,
        random,
        unused -> {
          double scale = Math.exp(spread * random.nextDouble());
          Distribution time =
              switch (random.nextInt(5)) {
                case 0 -> Distributions.uniform(0, scale);
                case 1 -> Distributions.pareto(1.5, scale);
                case 2 -> Distributions.gamma(0.02, scale);
                default -> Distributions.exponential(scale);
              };
          return job(equalRatios ? time.mean() : Math.exp(spread * random.nextDouble()), time);
        });
  }

  /** Weights and means from 1 to 10, with exponential times. */
  static Scheduling exponential(Random random, int machines, int count) {
    return generate(
        machines,
        count,
        random,
        unused ->
            job(random.nextDouble(1, 10), Distributions.exponential(random.nextDouble(1, 10))));
  }

  /** Adds whole releases and links at random, so that rows are in no special order. */
  static Scheduling constrained(Scheduling model, Random random, boolean makespan) {
    List<Integer> rank = new ArrayList<>(model.wseptOrder());
    Collections.shuffle(rank, random);
    double density = random.nextInt(3) / (double) rank.size();
    boolean releases = random.nextInt(4) > 0;
    return model
        .withObjective(
            makespan ? Scheduling.Objective.MAKESPAN : Scheduling.Objective.WEIGHTED_COMPLETION)
        .withReleases(job -> releases && random.nextBoolean() ? random.nextInt(6) : 0)
        .withPredecessors(
            job ->
                rank.subList(0, rank.indexOf(job)).stream()
                    .filter(before -> random.nextDouble() < density)
                    .toList());
  }

  static double[] path(Scheduling model, Random random) {
    return model.sources().stream().mapToDouble(time -> time.sample(random)).toArray();
  }

  /** The penalties whose inner problem is deterministic scheduling. */
  static List<Penalty<ShopState, Action>> weightPenalties(Scheduling model) {
    return List.of(
        StartWeightPenalty.none(model),
        StartWeightPenalty.startTime(model),
        new PricedPenalty().create(model, new Random(0)));
  }
}
