package org.dualbound.scheduling.provider;

import java.util.ArrayList;
import java.util.List;
import org.dualbound.api.LimitException;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.ProblemProvider;
import org.dualbound.scheduling.Job;
import org.dualbound.scheduling.Scheduling;

/** The problem {@code scheduling}. */
public final class SchedulingProblem extends NamedProvider<Scheduling>
    implements ProblemProvider<Scheduling> {
  private static final int MOST_SCALED_JOBS = 1_000_000;

  private static final Parameter<Integer> MACHINES =
      Parameter.integer("machines", "How many identical machines there are").atLeast(1);
  private static final Parameter<Double> WEIGHT =
      Parameter.number("weight", "The job's cost for each unit of time until it is finished")
          .atLeast(0)
          .withDefault(1.0);
  private static final Parameter<Distribution> TIME =
      Parameter.distribution("time", "How long the job runs; it is known only once the job ends")
          .atLeast(0);
  private static final Parameter<List<Arguments>> JOBS =
      Parameter.rows("jobs", "The jobs, all ready at time zero", WEIGHT, TIME);

  /** Creates the provider. */
  public SchedulingProblem() {
    super(
        Scheduling.class,
        "scheduling",
        "Run jobs of random length on parallel machines, so that they finish early");
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(MACHINES, JOBS);
  }

  @Override
  public String example() {
    return """
        machines: 2
        jobs:
          - {name: report, time: {type: discrete, values: [2, 12], probabilities: [0.7, 0.3]}}
          - {name: backup, weight: 2, time: 6}
          - {name: import, weight: 3, time: {type: discrete, values: [1, 4], probabilities: [0.5, 0.5]}, count: 3}
        """;
  }

  @Override
  public Scheduling create(Arguments arguments) {
    List<Job> jobs =
        arguments.get(JOBS).stream()
            .map(row -> new Job(row.name(), row.get(WEIGHT), row.get(TIME)))
            .toList();
    if (jobs.isEmpty()) {
      throw arguments.error(JOBS, "There are no jobs. List at least one.");
    }
    return new Scheduling(arguments.get(MACHINES), jobs);
  }

  /** Repeats each job in its place and keeps the machines, as in Corollary 4.2. */
  @Override
  public Scheduling scale(Scheduling model, int factor) {
    long count = (long) model.jobs().size() * factor;
    if (count > MOST_SCALED_JOBS) {
      throw new LimitException(
          "The scale "
              + factor
              + " makes "
              + count
              + " jobs, and the limit is "
              + MOST_SCALED_JOBS
              + ". Use a smaller scale.");
    }
    List<Job> jobs = new ArrayList<>();
    for (Job job : model.jobs()) {
      for (int copy = 1; copy <= factor; copy++) {
        jobs.add(new Job(job.name() + " (" + copy + ")", job.weight(), job.time()));
      }
    }
    return new Scheduling(model.machines(), jobs);
  }
}
