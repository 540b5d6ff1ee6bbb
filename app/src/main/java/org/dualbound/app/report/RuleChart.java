package org.dualbound.app.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dualbound.engine.result.RuleMap;
import org.dualbound.engine.text.Digits;
import org.dualbound.engine.text.Table;

/**
 * What policies do, as coloured cells over two axes, and where the others lose against the first.
 */
final class RuleChart {
  private static final int HEIGHT = 220;
  private static final int MOST_KEYS = 12;
  private static final int LOSS_ROWS = 8;
  private static final int CHARACTERS = 24;

  /** Okabe and Ito's colours, which readers with any colour vision can tell apart. */
  private static final List<String> NAMED =
      List.of(
          "#e69f00", "#0072b2", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#f0e442", "#999999");

  /** Stops of the viridis scale, for actions that are numbers. */
  private static final int[][] SCALE = {
    {253, 231, 37}, {94, 201, 98}, {33, 145, 140}, {59, 82, 139}, {98, 31, 114}
  };

  private final RuleMap map;

  private RuleChart(RuleMap map) {
    this.map = map;
  }

  static Html of(RuleMap map) {
    return new RuleChart(map).render();
  }

  private Html render() {
    Html keys = new Html();
    int count = map.actions().size();
    int shown = Math.min(count, MOST_KEYS);
    for (int key = 0; key < shown; key++) {
      int action = key * (count - 1) / Math.max(1, shown - 1);
      keys.add(
          "<span class=\"action\"><i style=\"background:%s\"></i>%s</span>",
          colour(action), map.actions().get(action));
    }
    Html html = new Html().add("<p class=\"keys\"><span>Action</span>%s</p>", keys);
    for (String slice : map.panels().stream().map(RuleMap.Panel::slice).distinct().toList()) {
      html.raw("<div class=\"maps\">");
      map.panels().stream()
          .filter(panel -> panel.slice().equals(slice))
          .forEach(panel -> panel(html, panel));
      html.raw("</div>");
    }
    html.raw(
        "<p class=\"aside\">Each cell has the commonest action in the states that some paths met there. Blank cells were not met.</p>");
    map.losses().forEach(losses -> losses(html, losses));
    return html;
  }

  private void panel(Html html, RuleMap.Panel panel) {
    Html cells = new Html();
    double width = 100.0 / map.across().cells();
    double height = 100.0 / map.up().cells();
    for (int column = 0; column < panel.columns().size(); column++) {
      List<Integer> actions = panel.columns().get(column);
      for (int first = 0, end = 0; first < actions.size(); first = end) {
        while (end < actions.size() && actions.get(end).equals(actions.get(first))) {
          end++;
        }
        if (actions.get(first) >= 0) {
          cells.add(
              "<rect x=\"%.2f%%\" y=\"%.2f%%\" width=\"%.2f%%\" height=\"%.2f%%\" fill=\"%s\"><title>%s</title></rect>",
              column * width,
              100 - end * height,
              Math.min(width + 0.1, 100 - column * width),
              (end - first) * height,
              colour(actions.get(first)),
              map.actions().get(actions.get(first)));
        }
      }
    }
    for (double tick : ticks(map.across())) {
      cells.add(
          "<text class=\"tick middle\" x=\"%.2f%%\" y=\"100%%\" dy=\"15\">%s</text>",
          percent(map.across(), tick), Digits.trimmed(tick));
    }
    for (double tick : map.up().name().isEmpty() ? List.<Double>of() : ticks(map.up())) {
      cells.add(
          "<text class=\"tick end\" x=\"-5\" y=\"%.2f%%\" dy=\"4\">%s</text>",
          100 - percent(map.up(), tick), Digits.trimmed(tick));
    }
    html.add(
        "<figure><figcaption><b>%s</b> %s</figcaption><p class=\"aside\">%s</p><div class=\"map\"><svg role=\"img\" aria-label=\"What %1$s does\" height=\"%d\">%s</svg><p class=\"axis\">%s</p></div></figure>",
        panel.policy(),
        panel.slice(),
        map.up().name(),
        map.up().cells() == 1 ? HEIGHT / 4 : HEIGHT,
        cells,
        map.across().name());
  }

  /** Returns round values within an axis, few enough for a phone. */
  private static List<Double> ticks(RuleMap.Axis axis) {
    double span = axis.to() - axis.from();
    int count =
        Math.max(2, Math.min(6, CHARACTERS / (1 + Digits.significant(axis.to(), 2).length())));
    double unit = Math.pow(10, Math.floor(Math.log10(span / count)));
    double least = Math.max(span / count, span == axis.cells() ? 1 : 0);
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(factor -> factor * unit)
            .filter(each -> each >= least)
            .findFirst()
            .orElse(least);
    return DoubleStream.iterate(
            Math.ceil(axis.from() / step), steps -> steps * step <= axis.to(), steps -> steps + 1)
        .mapToObj(steps -> steps * step + 0)
        .toList();
  }

  private static double percent(RuleMap.Axis axis, double value) {
    return 100 * (value - axis.from()) / (axis.to() - axis.from());
  }

  private String colour(int action) {
    if (!map.ordered() && map.actions().size() <= NAMED.size()) {
      return NAMED.get(action);
    }
    double along = (SCALE.length - 1.0) * action / Math.max(1, map.actions().size() - 1);
    int stop = Math.min(SCALE.length - 2, (int) along);
    return IntStream.range(0, 3)
        .mapToObj(
            part ->
                "%02x"
                    .formatted(
                        Math.round(
                            SCALE[stop][part]
                                + (along - stop) * (SCALE[stop + 1][part] - SCALE[stop][part]))))
        .collect(Collectors.joining("", "#", ""));
  }

  private void losses(Html html, RuleMap.Losses losses) {
    html.add("<p>%s</p>", losses.summary());
    if (losses.exact()) {
      boolean dated = map.across().name().equals("period");
      List<List<Object>> rows =
          losses.parts().stream()
              .limit(LOSS_ROWS)
              .map(
                  loss ->
                      List.<Object>of(
                          dated ? loss.period() : "",
                          loss.state(),
                          loss.action(),
                          loss.better(),
                          loss.amount()))
              .toList();
      html.add("<details><summary>The decisions of %s that lose most</summary>", losses.policy());
      html.table(
              new Table(List.of("period", "state", "action", "better", "loss"), rows)
                  .withoutEmptyColumns())
          .raw("</details>");
    }
  }
}
