package org.dualbound.app.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.dualbound.app.output.RunOutput;
import org.dualbound.app.report.Plot.Point;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Diagnostics.Bin;
import org.dualbound.engine.result.Diagnostics.Checkpoint;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.result.Gap;
import org.dualbound.engine.text.Digits;
import org.dualbound.engine.text.Figures;

/** The charts of one run. */
final class RunCharts {
  private static final int ROW_HEIGHT = 44;

  private record Row(String style, String id, Estimate value) {}

  private final Certificate certificate;
  private final Figures figures;

  RunCharts(RunOutput run) {
    this.certificate = run.certificate();
    this.figures = run.figures();
  }

  /** Policies and bounds on one axis, with the stretch between the best two shaded. */
  Html intervals() {
    List<Row> rows = new ArrayList<>();
    certificate.policies().forEach((id, policy) -> rows.add(new Row("policy", id, policy.value())));
    certificate.bounds().forEach((id, bound) -> rows.add(new Row("bound", id, bound.value())));
    rows.sort(Comparator.comparingDouble(row -> row.value().mean()));
    Axis axis = Axis.linear(rows.stream().flatMapToDouble(row -> ends(row.value())));
    Gap gap = certificate.gap();
    double policy = axis.percent(figures.policy(gap.policy()).value().mean());
    double bound =
        figures.hasBound() ? axis.percent(figures.bound(gap.bound()).value().mean()) : policy;
    Html marks = new Html();
    for (Axis.Tick tick : axis.ticks()) {
      double x = axis.percent(tick.value());
      marks.add("<line class=\"grid\" x1=\"%.2f%%\" x2=\"%.2f%%\" y1=\"0\" y2=\"100%%\"/>", x, x);
    }
    marks.add(
        "<rect class=\"area gap\" x=\"%.2f%%\" width=\"%.2f%%\" height=\"100%%\"/>",
        Math.min(policy, bound), Math.abs(bound - policy));
    for (int index = 0; index < rows.size(); index++) {
      draw(marks, axis, rows.get(index), index * ROW_HEIGHT + 30);
    }
    return new Html()
        .add(
            "<div class=\"plot\"><svg role=\"img\" aria-label=\"Policies and bounds on one axis\" height=\"%d\">%s%s</svg><p class=\"axis\">%s</p></div>",
            rows.size() * ROW_HEIGHT,
            marks,
            Plot.labels(axis),
            certificate.sense().sign() > 0 ? "Expected reward" : "Expected cost");
  }

  private void draw(Html marks, Axis axis, Row row, int y) {
    double mean = row.value().mean();
    double margin = figures.margin(row.value());
    double x = axis.percent(mean);
    marks.add(
        "<line class=\"whisker %s\" x1=\"%.2f%%\" x2=\"%.2f%%\" y1=\"%d\" y2=\"%d\"/>",
        row.style(), axis.percent(mean - margin), axis.percent(mean + margin), y, y);
    if (margin > 0) {
      ends(row.value())
          .map(axis::percent)
          .forEach(
              end ->
                  marks.add(
                      "<line class=\"whisker %s\" x1=\"%.2f%%\" x2=\"%.2f%%\" y1=\"%d\" y2=\"%d\"/>",
                      row.style(), end, end, y - 6, y + 6));
    }
    marks.add("<circle class=\"dot %s\" cx=\"%.2f%%\" cy=\"%d\" r=\"3.5\"/>", row.style(), x, y);
    marks.add(
        "<text class=\"label %s\" x=\"%.2f%%\" y=\"%d\"><tspan class=\"name %s\">%s</tspan> %s</text>",
        x < 33 ? "start" : x > 67 ? "end" : "middle",
        x,
        y - 11,
        row.style(),
        row.id(),
        figures.estimate(row.value()));
  }

  /**
   * Returns whether the gap differs from path to path, so that its charts have something to show.
   */
  boolean varies() {
    return bins().stream().filter(bin -> bin.share() > 0).count() > 1
        && figures.clean(bins().get(bins().size() - 1).to() - bins().get(0).from()) > 0;
  }

  Html spread() {
    Plot plot =
        new Plot(
            Axis.linear(
                bins().stream().flatMapToDouble(bin -> DoubleStream.of(bin.from(), bin.to()))),
            Axis.percentages(
                bins().stream().flatMapToDouble(bin -> DoubleStream.of(0, bin.share()))));
    for (Bin bin : bins()) {
      if (bin.share() > 0) {
        String range = Digits.brief(bin.from()) + " to " + Digits.brief(bin.to());
        plot.bar(bin.from(), bin.to(), bin.share(), range + ": " + Digits.percent(bin.share()));
      }
    }
    return plot.render("A histogram of the gap on each path", "Gap on one path");
  }

  boolean hasConvergence() {
    return checkpoints().size() > 1;
  }

  Html convergence() {
    List<Checkpoint> checkpoints = checkpoints();
    List<Point> means = new ArrayList<>();
    List<Point> band = new ArrayList<>();
    for (Checkpoint checkpoint : checkpoints) {
      double paths = (double) checkpoint.paths();
      double mean = checkpoint.gap().mean();
      double margin = figures.margin(checkpoint.gap());
      means.add(new Point(paths, mean));
      band.add(new Point(paths, mean + margin));
      band.add(0, new Point(paths, Math.max(0, mean - margin)));
    }
    Plot plot =
        new Plot(
            Axis.counts(
                checkpoints.get(0).paths(), checkpoints.get(checkpoints.size() - 1).paths()),
            Axis.linear(band.stream().mapToDouble(Point::y)));
    plot.area("gap", band);
    plot.line("gap", means);
    return plot.render("The estimate of the gap against the number of paths", "Paths");
  }

  private List<Bin> bins() {
    return certificate.diagnostics().spread();
  }

  private List<Checkpoint> checkpoints() {
    return certificate.diagnostics().convergence().stream()
        .filter(checkpoint -> checkpoint.paths() > 1)
        .toList();
  }

  private DoubleStream ends(Estimate estimate) {
    double margin = figures.margin(estimate);
    return DoubleStream.of(estimate.mean() - margin, estimate.mean() + margin);
  }
}
