package org.dualbound.app.input.scenario;

import java.util.EnumSet;
import java.util.Set;
import org.dualbound.app.input.grid.DurationUnit;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.table.Workspace;
import org.dualbound.app.input.value.TimeScale.Amount;
import org.jspecify.annotations.Nullable;

/** Brings the numbers of a scenario file to the unit of its instance. */
final class ScenarioUnit {
  private final boolean instanceIsConverted;
  private final Workspace workspace;
  private final Set<DurationUnit> seen = EnumSet.noneOf(DurationUnit.class);
  private final @Nullable DurationUnit unit;
  private boolean bareSeen;

  /**
   * Starts on a file.
   *
   * @param instanceIsConverted whether the instance's own files are in another unit than its
   *     results
   */
  ScenarioUnit(@Nullable DurationUnit unit, boolean instanceIsConverted, Workspace workspace) {
    this.unit = unit;
    this.instanceIsConverted = instanceIsConverted;
    this.workspace = workspace;
  }

  double convert(Amount amount, Place place) {
    DurationUnit own = amount.measure().unit();
    if (own == null) {
      if (unit != null && instanceIsConverted && !bareSeen && amount.value() != 0) {
        bareSeen = true;
        workspace.warn(
            "%s: Numbers with no unit are taken to be in %s, the unit of the results.",
            place, unit);
      }
      return amount.value();
    }
    boolean isNew = seen.add(own);
    if (unit == null) {
      if (seen.size() > 1 || own != amount.measure().largest()) {
        throw place.error(
            "The scenarios are in several units, and the instance has none. Add the unit of its numbers to the instance file, as in 'unit: minutes'.");
      }
      if (isNew) {
        workspace.warn(
            "%s: The scenarios are in %s. The instance has no unit, and is taken to be in the same.",
            place, own);
      }
      return amount.value();
    }
    if (isNew && own != unit) {
      workspace.note("%s: Converted durations in %s to %s.", place, own, unit);
    }
    return workspace.scale().convert(amount.value(), own, unit, place);
  }
}
