package org.dualbound.api;

import java.util.List;

/**
 * When a policy's tasks start and end. The report draws it as a Gantt chart.
 *
 * @param tasks the tasks, in the order in which to show them
 * @param finish when the last of them ends
 * @param paths how many simulated paths the percentiles rest on
 */
public record Timeline(List<Task> tasks, Percentiles finish, int paths) {
  /** Copies the tasks. */
  public Timeline {
    tasks = List.copyOf(tasks);
  }

  /**
   * One bar of the chart.
   *
   * @param name the user's name for it
   * @param start when it starts
   * @param end when it ends
   */
  public record Task(String name, Percentiles start, Percentiles end) {}

  /**
   * The spread of a random time.
   *
   * @param p5 its 5th percentile
   * @param median its median
   * @param p80 its 80th percentile
   * @param p95 its 95th percentile
   */
  public record Percentiles(double p5, double median, double p80, double p95) {}
}
