package org.example.gallery.battery;

import java.time.temporal.ChronoUnit;
import java.util.List;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.ProblemProvider;

/** Lets instance files say {@code problem: battery}. */
public final class BatteryProblem extends NamedProvider<Battery>
    implements ProblemProvider<Battery> {
  private static final Parameter<Integer> LEVELS =
      Parameter.integer("levels", "How many even steps the charge has")
          .count()
          .atLeast(4)
          .withDefault(4);
  private static final Parameter<Integer> HOURS =
      Parameter.integer("hours", "How many hours it trades")
          .duration(ChronoUnit.HOURS)
          .atLeast(1)
          .withDefault(48);

  public BatteryProblem() {
    super(Battery.class, "battery", "When to charge a battery, and when to sell from it");
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(LEVELS, HOURS);
  }

  @Override
  public String example() {
    return "levels: 4\n";
  }

  @Override
  public Battery create(Arguments given) {
    return new Battery(given.get(HOURS), given.get(LEVELS));
  }
}
