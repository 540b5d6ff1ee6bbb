package org.dualbound.app.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dualbound.app.output.SweepOutput;
import org.dualbound.app.output.SweepStep;
import org.dualbound.app.report.Plot.Point;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.result.Gap;
import org.dualbound.engine.text.Digits;

/** The gaps and the guarantee against the steps of a sweep. */
final class SweepChart {
  private static final int LONGEST_LABEL = 7;

  private record Series(String name, String style, List<Point> points) {}

  private final SweepOutput sweep;
  private final boolean shares;

  SweepChart(SweepOutput sweep) {
    this.sweep = sweep;
    this.shares =
        sweep.steps().stream().allMatch(step -> step.run().figures().hasShares(step.policy()));
  }

  Html render() {
    List<Series> all =
        List.of(
            series("Unpenalized gap", "bound", step -> step.unpenalized().map(Gap::mean)),
            series("Guarantee", "guarantee", step -> sweep.guarantee(step).map(Estimate::mean)),
            series(
                "Gap by " + sweep.outdone().orElse(""),
                "policy",
                step -> sweep.outdone().flatMap(step::gap).map(Gap::mean)),
            series("Penalized gap", "gap", step -> step.penalized().map(Gap::mean)));
    DoubleStream values =
        all.stream()
            .flatMap(series -> series.points().stream())
            .flatMapToDouble(point -> DoubleStream.of(0, point.y()));
    List<String> labels = sweep.steps().stream().map(this::label).toList();
    String title = sweep.key().orElse("Scale");
    if (labels.stream().anyMatch(label -> label.length() > LONGEST_LABEL)) {
      labels = IntStream.rangeClosed(1, labels.size()).mapToObj(Integer::toString).toList();
      title = "Step, in the order of the table";
    }
    Plot plot =
        new Plot(Axis.steps(labels), shares ? Axis.percentages(values) : Axis.linear(values));
    Html keys = new Html();
    for (Series series : all) {
      if (!series.points().isEmpty()) {
        keys.add("<span class=\"key %s\">%s</span>", series.style(), series.name());
        plot.line(series.style(), series.points());
        for (Point point : series.points()) {
          plot.dot(
              series.style(),
              point,
              series.name()
                  + ": "
                  + (shares ? Digits.percent(point.y()) : Digits.brief(point.y())));
        }
      }
    }
    return new Html()
        .add("<p class=\"keys\">%s</p>%s", keys, plot.render("The gaps at each step", title));
  }

  /** The key stands under the axis, so the labels go without it. */
  private String label(SweepStep step) {
    return step.label().substring(sweep.key().map(key -> key.length() + 1).orElse(0));
  }

  private Series series(String name, String style, Function<SweepStep, Optional<Double>> amount) {
    List<Point> points = new ArrayList<>();
    for (int index = 0; index < sweep.steps().size(); index++) {
      SweepStep step = sweep.steps().get(index);
      double unit = shares ? Math.abs(step.policyValue().mean()) : 1;
      double value = amount.apply(step).orElse(Double.NaN);
      if (Double.isFinite(value)) {
        points.add(new Point(index, step.run().figures().clean(value) / unit));
      }
    }
    return new Series(name, style, points);
  }
}
