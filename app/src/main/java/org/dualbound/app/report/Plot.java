package org.dualbound.app.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * A chart with two axes. Positions are percentages of its box, so it fills any width while its text
 * keeps its size.
 */
final class Plot {
  /**
   * A place in the units of the axes.
   *
   * @param x across
   * @param y up
   */
  record Point(double x, double y) {}

  private static final int HEIGHT = 220;
  private static final int CHARACTERS_ON_A_PHONE = 34;

  private final Axis across;
  private final Axis up;
  private final Html marks = new Html();

  Plot(Axis across, Axis up) {
    this.across = across;
    this.up = up;
    for (Axis.Tick tick : up.ticks()) {
      double y = y(tick.value());
      marks.add("<line class=\"grid\" x1=\"0\" x2=\"100%%\" y1=\"%.2f%%\" y2=\"%.2f%%\"/>", y, y);
      marks.add(
          "<text class=\"tick end\" x=\"-8\" y=\"%.2f%%\" dy=\"4\">%s</text>", y, tick.label());
    }
    marks.add("%s", labels(across));
  }

  /**
   * Returns the labels under a horizontal axis. A phone shows only as many as it has room for, and
   * long ones at the ends turn inward.
   */
  static Html labels(Axis axis) {
    return labels(axis, CHARACTERS_ON_A_PHONE);
  }

  /** Does the same for an axis that is only so many characters wide on a phone. */
  static Html labels(Axis axis, int characters) {
    List<Axis.Tick> ticks = axis.ticks();
    int longest = longestLabel(axis);
    boolean inward = longest > 8;
    double room = (inward ? 1.5 : 1) * longest + 1;
    int stride = (int) Math.ceil(room * Math.max(1, ticks.size() - 1) / characters);
    Html labels = new Html();
    for (int index = 0; index < ticks.size(); index++) {
      double x = axis.percent(ticks.get(index).value());
      labels.add(
          "<text class=\"tick %s%s\" x=\"%.2f%%\" y=\"100%%\" dy=\"18\">%s</text>",
          inward && x < 1 ? "start" : inward && x > 99 ? "end" : "middle",
          index % stride == 0 ? "" : " wide",
          x,
          ticks.get(index).label());
    }
    return labels;
  }

  private static int longestLabel(Axis axis) {
    return axis.ticks().stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
  }

  void bar(double from, double to, double height, String title) {
    marks.add(
        "<rect class=\"bar\" x=\"%.2f%%\" y=\"%.2f%%\" width=\"%.2f%%\" height=\"%.2f%%\"><title>%s</title></rect>",
        across.percent(from),
        y(height),
        across.percent(to) - across.percent(from),
        up.percent(height),
        title);
  }

  void line(String style, List<Point> points) {
    shape("polyline", "line " + style, points);
  }

  void area(String style, List<Point> outline) {
    shape("polygon", "area " + style, outline);
  }

  void dot(String style, Point point, String title) {
    marks.add(
        "<circle class=\"dot %s\" cx=\"%.2f%%\" cy=\"%.2f%%\" r=\"4\"><title>%s</title></circle>",
        style, across.percent(point.x()), y(point.y()), title);
  }

  /** Points cannot be percentages, so the shape gets a box of its own that is stretched to fit. */
  private void shape(String element, String style, List<Point> points) {
    marks.add(
        "<svg viewBox=\"0 0 100 100\" preserveAspectRatio=\"none\"><%s class=\"%s\" points=\"%s\"/></svg>",
        element,
        style,
        points.stream()
            .map(
                point ->
                    String.format(
                        Locale.ROOT, "%.2f,%.2f", across.percent(point.x()), y(point.y())))
            .collect(Collectors.joining(" ")));
  }

  private double y(double value) {
    return 100 - up.percent(value);
  }

  Html render(String description, String acrossTitle) {
    return new Html()
        .add(
            "<div class=\"plot\" style=\"padding-left:%dpx\"><svg role=\"img\" aria-label=\"%s\" height=\"%d\">%s</svg><p class=\"axis\">%s</p></div>",
            14 + 7 * longestLabel(up), description, HEIGHT, marks, acrossTitle);
  }
}
