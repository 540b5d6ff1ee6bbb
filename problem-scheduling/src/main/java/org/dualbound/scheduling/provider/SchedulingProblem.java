package org.dualbound.scheduling.provider;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.dualbound.api.Explanation;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.ProblemProvider;
import org.dualbound.scheduling.Job;
import org.dualbound.scheduling.Scheduling;
import org.dualbound.scheduling.Scheduling.Objective;
import org.dualbound.scheduling.input.PlanExport;
import org.dualbound.scheduling.input.PredecessorColumn;
import org.dualbound.scheduling.solver.Shop;

/** The problem {@code scheduling}. */
public final class SchedulingProblem extends NamedProvider<Scheduling>
    implements ProblemProvider<Scheduling> {
  private static final int MOST_SCALED_JOBS = 1_000_000;

  private static final Parameter<Integer> MACHINES =
      Parameter.integer("machines", "How many identical machines there are").atLeast(1).count();
  private static final Parameter<Double> WEIGHT =
      Parameter.number("weight", "The job's cost for each unit of time until it is finished")
          .atLeast(0)
          .money()
          .withDefault(1.0);
  private static final Parameter<Distribution> TIME =
      Parameter.distribution("time", "How long the job runs; it is known only once the job ends")
          .atLeast(0)
          .duration()
          .alsoCalled("Duration", "Original Duration");
  private static final Parameter<Double> RELEASE =
      Parameter.number("release", "The job's earliest start")
          .atLeast(0)
          .duration()
          .withDefault(0.0);
  private static final Parameter<List<String>> AFTER =
      Parameter.text("after", "The jobs that must end first, by name, id or row number")
          .list()
          .withDefault(List.of())
          .alsoCalled(
              "Predecessors",
              "Predecessor",
              "Depends on",
              "Dependencies",
              "Blocked by",
              "Needs",
              "Inward issue link (Blocks)");
  private static final Parameter<String> ID =
      Parameter.text("id", "What other jobs may call this one in 'after'").withDefault("");
  private static final Parameter<List<Arguments>> JOBS =
      Parameter.rows("jobs", "The jobs", WEIGHT, TIME, RELEASE, AFTER, ID)
          .readBy(table -> new PlanExport(table, AFTER).interpret(ID));
  private static final Parameter<String> OBJECTIVE =
      Parameter.text(
              "objective",
              "What to minimise: weighted-completion, or makespan for the time at which the last job ends")
          .withDefault("weighted-completion");

  /** Creates the provider. */
  public SchedulingProblem() {
    super(
        Scheduling.class,
        "scheduling",
        "Run jobs of random length on parallel machines, so that they finish early");
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(MACHINES, OBJECTIVE, JOBS);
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
    List<Arguments> rows = arguments.get(JOBS);
    List<Job> jobs =
        rows.stream().map(row -> new Job(row.name(), row.get(WEIGHT), row.get(TIME))).toList();
    if (jobs.isEmpty()) {
      throw arguments.error(JOBS, "There are no jobs. List at least one.");
    }
    Scheduling model = new Scheduling(arguments.get(MACHINES), jobs);
    if (objective(arguments) != model.objective()) {
      model = model.withObjective(objective(arguments));
    }
    if (rows.stream().anyMatch(row -> row.get(RELEASE) > 0)) {
      model = model.withReleases(job -> rows.get(job).get(RELEASE));
    }
    if (rows.stream().allMatch(row -> row.get(AFTER).isEmpty())) {
      return model;
    }
    List<List<Integer>> predecessors = new PredecessorColumn(rows, AFTER, ID, TIME).read();
    try {
      return model.withPredecessors(predecessors::get);
    } catch (InputException cycle) {
      throw arguments.error(JOBS, Objects.requireNonNull(cycle.getMessage()));
    }
  }

  @Override
  public List<Explanation> explain(Scheduling model) {
    List<Job> jobs = model.jobs();
    List<List<Object>> links =
        IntStream.range(0, jobs.size())
            .boxed()
            .flatMap(
                job ->
                    model.predecessors(job).stream()
                        .map(
                            before ->
                                List.<Object>of(jobs.get(job).name(), jobs.get(before).name())))
            .toList();
    return List.of(new Explanation("Links", List.of("job", "waits for"), links));
  }

  private static Objective objective(Arguments arguments) {
    String given = arguments.get(OBJECTIVE);
    return switch (given.strip().toLowerCase(Locale.ROOT)) {
      case "weighted-completion" -> Objective.WEIGHTED_COMPLETION;
      case "makespan" -> Objective.MAKESPAN;
      default ->
          throw arguments.error(
              OBJECTIVE, "'" + given + "' is no objective. Write weighted-completion or makespan.");
    };
  }

  /** Returns whether this is the paper's problem, without the cost of a {@link #shop}. */
  static boolean isPlain(Scheduling model) {
    return model.objective() == Objective.WEIGHTED_COMPLETION
        && IntStream.range(0, model.jobs().size())
            .allMatch(job -> model.release(job) == 0 && model.predecessors(job).isEmpty());
  }

  /** Returns the plain data that the policies and bounds work on. */
  static Shop shop(Scheduling model) {
    int count = model.jobs().size();
    return new Shop(
        model.machines(),
        model.objective() == Objective.MAKESPAN,
        model.jobs().stream().mapToDouble(Job::weight).toArray(),
        model.sources(),
        IntStream.range(0, count).mapToDouble(model::release).toArray(),
        IntStream.range(0, count)
            .mapToObj(job -> model.predecessors(job).stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new));
  }

  /**
   * Repeats each job in its place and keeps the machines, as in Corollary 4.2. The n-th copy of a
   * job follows the n-th copies of its predecessors.
   */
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
    return new Scheduling(model.machines(), jobs)
        .withObjective(model.objective())
        .withReleases(job -> model.release(job / factor))
        .withPredecessors(
            job ->
                model.predecessors(job / factor).stream()
                    .map(before -> before * factor + job % factor)
                    .toList());
  }
}
