package org.dualbound.benchmarks;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.dualbound.api.InnerSolver;
import org.dualbound.api.Simulator;
import org.dualbound.api.noise.Distributions;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.result.Certificate;
import org.dualbound.scheduling.Job;
import org.dualbound.scheduling.Scheduling;
import org.dualbound.scheduling.Scheduling.Objective;

/** Scheduling with predecessors and releases: the gaps of default runs, and the cost of a path. */
final class ProjectBenchmark {
  private static final List<String> PROJECTS =
      List.of(
          "makespan-20",
          "makespan-60",
          "makespan-300",
          "weighted-20",
          "weighted-60",
          "weighted-300");
  private static final int MACHINES = 10;

  /** About 15 rounds of prices at every size, so that sizes can be compared. */
  private static final long EFFORT_A_JOB = 180;

  private ProjectBenchmark() {}

  static void run() throws IOException {
    gaps();
    System.out.println();
    growth();
  }

  static void gaps() throws IOException {
    Benchmarks.header("Project", "Mean gap", "Certified", "Paths", "Seconds");
    double logs = 0;
    for (String project : PROJECTS) {
      logs += Math.log(certify(project));
    }
    System.out.printf(
        "| **Geometric mean** | | **%.2f%%** | | |%n", 100 * Math.exp(logs / PROJECTS.size()));
    certify("identical-jobs");
  }

  private static double certify(String project) throws IOException {
    Map<String, Object> values =
        new ObjectMapper()
            .readValue(
                new File("extras/benchmarks/projects/" + project + ".json"),
                new TypeReference<>() {});
    values.remove("problem");
    Certificate result = Dualbound.create().study(new Instance("scheduling", values)).certify();
    System.out.printf(
        "| %s | %.2f%% | %.2f%% | %,d | %.1f |%n",
        project,
        100 * result.gap().relative(),
        100 * result.gap().relativeUpper(),
        result.paths(),
        result.setupSeconds() + result.pathSeconds());
    return result.gap().relativeUpper();
  }

  static void growth() {
    Benchmarks.header("µs a job and path", "1,000 jobs", "3,000 jobs", "10,000 jobs");
    for (Objective objective : Objective.values()) {
      String penalty = objective == Objective.MAKESPAN ? "criticality" : "time-indexed";
      System.out.printf("| `%s` |", penalty);
      for (int size : new int[] {1000, 3000, 10_000}) {
        Settings.Builder settings = Settings.builder().effort(EFFORT_A_JOB * size);
        Rig<?, ?, ?> rig =
            new Rig<>(project(size).withObjective(objective), "listed", penalty, settings);
        microsecondsPerPath(rig);
        System.out.printf(" %.2f |", microsecondsPerPath(rig) / size);
      }
      System.out.println();
    }
  }

  /** Samples, simulates and bounds paths for a second. */
  private static double microsecondsPerPath(Rig<?, ?, ?> rig) {
    Simulator simulator = rig.simulator();
    InnerSolver solver = rig.solver();
    double[] none = {};
    long start = System.nanoTime();
    int paths = 0;
    while (System.nanoTime() - start < 1e9) {
      double[] path = rig.path(paths++);
      simulator.run(path, none, none);
      solver.solve(path);
    }
    return (System.nanoTime() - start) / 1e3 / paths;
  }

  /** Each job follows up to two earlier ones, and every third has a release. */
  private static Scheduling project(int size) {
    SplittableRandom random = new SplittableRandom(1);
    List<Job> jobs = new ArrayList<>();
    for (int job = 0; job < size; job++) {
      jobs.add(
          new Job(
              "task " + job,
              random.nextInt(1, 11),
              Distributions.lognormal(random.nextDouble(1, 3), 0.5)));
    }
    return new Scheduling(MACHINES, jobs)
        .withReleases(job -> job % 3 == 0 ? random.nextDouble(4.0 * size / MACHINES) : 0)
        .withPredecessors(
            job -> job == 0 ? List.of() : random.ints(random.nextInt(3), 0, job).boxed().toList());
  }
}
