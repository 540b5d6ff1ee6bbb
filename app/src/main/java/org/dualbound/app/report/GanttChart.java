package org.dualbound.app.report;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dualbound.api.Timeline;
import org.dualbound.api.Timeline.Percentiles;
import org.dualbound.api.Timeline.Task;
import org.dualbound.engine.text.Digits;

/** A policy's tasks against time, each with its spread, and the percentiles of the finish. */
final class GanttChart {
  /** As in report.css, which lines the names up with the bars. */
  private static final int ROW_HEIGHT = 22;

  private static final int MOST_ROWS = 500;

  /** The names take a third of the width. */
  private static final int CHARACTERS_ON_A_PHONE = 20;

  private final Timeline timeline;
  private final List<Task> shown;
  private final Axis axis;
  private final Html marks = new Html();

  private GanttChart(Timeline timeline) {
    this.timeline = timeline;
    List<Task> tasks = timeline.tasks();
    int rows = Math.min(MOST_ROWS, tasks.size());
    shown =
        IntStream.range(0, rows)
            .mapToObj(
                row -> tasks.get((int) ((long) row * (tasks.size() - 1) / Math.max(1, rows - 1))))
            .toList();
    axis =
        Axis.linear(
            DoubleStream.concat(
                DoubleStream.of(timeline.finish().p95()),
                shown.stream()
                    .flatMapToDouble(
                        task -> DoubleStream.of(task.start().p5(), task.end().p95()))));
  }

  /** Returns the chart with its key and caption. */
  static Html of(Timeline timeline) {
    return new GanttChart(timeline).render();
  }

  private Html render() {
    Percentiles finish = timeline.finish();
    axis.ticks().forEach(tick -> upright("grid", tick.value()));
    Html names = new Html();
    for (int row = 0; row < shown.size(); row++) {
      names.add("<li title=\"%1$s\">%1$s</li>", shown.get(row).name());
      draw(shown.get(row), row * ROW_HEIGHT);
    }
    upright("finish p50", finish.median());
    upright("finish p80", finish.p80());
    upright("finish p95", finish.p95());
    int count = timeline.tasks().size();
    return new Html()
        .add(
            """
            <p class="keys"><span class="key policy">Median start to median end</span>
            <span class="key policy spread">5th percentile of the start to 95th of the end</span></p>
            <p class="keys"><span class="key finish p50">Median finish %s</span>
            <span class="key finish p80">80%% finish by %s</span><span class="key finish p95">95%% finish by %s</span></p>
            <div class="gantt"><ol>%s</ol><div class="plot"><svg role="img" aria-label="When each task starts and ends" height="%d">%s<svg y="-26" height="1">%s</svg>%7$s</svg><p class="axis">Time</p></div></div>
            <p class="aside">From %s. Each percentile is taken alone, so the bars need not fit together as one schedule.%s</p>""",
            figure(finish.median()),
            figure(finish.p80()),
            figure(finish.p95()),
            names,
            shown.size() * ROW_HEIGHT,
            marks,
            Plot.labels(axis, CHARACTERS_ON_A_PHONE),
            Digits.count(timeline.paths(), "simulated path"),
            count > MOST_ROWS
                ? " Of the %s tasks, %s are shown, at even steps."
                    .formatted(Digits.count(count), MOST_ROWS)
                : "");
  }

  private void upright(String style, double time) {
    marks.add(
        "<line class=\"%s\" x1=\"%2$.2f%%\" x2=\"%2$.2f%%\" y1=\"0\" y2=\"100%%\"/>",
        style, axis.percent(time));
  }

  private void draw(Task task, int top) {
    marks.add(
        "<g class=\"policy\"><title>%s starts at %s and ends at %s</title>",
        task.name(), spread(task.start()), spread(task.end()));
    box("area", task.start().p5(), task.end().p95(), top + 3, ROW_HEIGHT - 6);
    box("bar", task.start().median(), task.end().median(), top + 6, ROW_HEIGHT - 12);
    marks.raw("</g>");
  }

  /** Even a task of no length gets a sliver. */
  private void box(String style, double from, double to, int top, int height) {
    marks.add(
        "<rect class=\"%s\" x=\"%.2f%%\" width=\"%.2f%%\" y=\"%d\" height=\"%d\"/>",
        style,
        axis.percent(from),
        Math.max(0.3, axis.percent(to) - axis.percent(from)),
        top,
        height);
  }

  /** Sampling leaves no more digits meaningful. */
  private static String figure(double time) {
    return Digits.significant(time, 4);
  }

  private static String spread(Percentiles time) {
    return "%s (%s to %s)".formatted(figure(time.median()), figure(time.p5()), figure(time.p95()));
  }
}
