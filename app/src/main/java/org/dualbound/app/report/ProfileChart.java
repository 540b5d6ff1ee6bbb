package org.dualbound.app.report;

import java.util.ArrayList;
import java.util.List;
import org.dualbound.api.StateProfile;
import org.dualbound.api.StateProfile.Spread;
import org.dualbound.app.report.Plot.Point;

/** Each state's spread over time, and what one more unit of it is worth. */
final class ProfileChart {
  private static final int MOST_STATES = 12;

  private ProfileChart() {}

  static Html of(List<StateProfile> profiles) {
    Html html =
        new Html()
            .add(
                "<p class=\"aside\">The line is the median at the end of each period, and the band holds nine paths in ten.%s</p>",
                profiles.size() > MOST_STATES ? " The table below has the other states." : "");
    for (StateProfile each : profiles.subList(0, Math.min(MOST_STATES, profiles.size()))) {
      List<Spread> periods = each.periods();
      Axis time = Axis.linear(periods.stream().mapToDouble(Spread::period));
      List<Point> band = new ArrayList<>();
      for (Spread at : periods) {
        band.add(new Point(at.period(), at.p95()));
        band.add(0, new Point(at.period(), at.p5()));
      }
      Plot level = new Plot(time, Axis.linear(band.stream().mapToDouble(Point::y)));
      level.area("gap", band);
      level.line("gap", periods.stream().map(at -> new Point(at.period(), at.median())).toList());
      Plot worth = new Plot(time, Axis.linear(periods.stream().mapToDouble(Spread::worth)));
      worth.line("policy", periods.stream().map(at -> new Point(at.period(), at.worth())).toList());
      html.add(
          "<div class=\"maps\"><figure><figcaption><b>%s</b></figcaption>%s</figure><figure><figcaption>One more unit is worth</figcaption>%s</figure></div>",
          each.name(),
          level.render("The spread of " + each.name(), "Period"),
          worth.render("The worth of one more unit of " + each.name(), "Period"));
    }
    return html;
  }
}
