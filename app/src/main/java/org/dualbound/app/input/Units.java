package org.dualbound.app.input;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.app.input.Node.Mapping;
import org.dualbound.app.input.TimeScale.Amount;
import org.jspecify.annotations.Nullable;

/**
 * Brings all the durations of an instance to one unit: the stated one, or else the largest that is
 * written. A problem does not say which of its keys are times, so any bare number may be one,
 * unless its key is plainly a count or a worth.
 */
final class Units {
  private static final Pattern WORTH =
      Pattern.compile(
          "(?i).*(value|weight|cost|price|reward|profit|revenue|penalty|fee|discount|rate|probability|share|priority)s?");

  private static final Pattern COUNT = Pattern.compile("(?i).*(how many|number of).*");

  private final TimeScale scale;
  private final Workspace workspace;
  private final Map<Parameter<?>, Set<DurationUnit>> unitsByKey = new HashMap<>();
  private final Set<DurationUnit> written;

  /** Where each key first has a number with no unit. */
  private final Map<Parameter<?>, Place> bare = new LinkedHashMap<>();

  /** The first unit that each key is seen with, be it of time or not. */
  private final Map<Parameter<?>, Measure> measures = new HashMap<>();

  private final Set<Parameter<?>> withUnitInCell = new HashSet<>();
  private final Map<DurationUnit, Place> elapsed = new LinkedHashMap<>();
  private final Mapping values;
  private @Nullable DurationUnit unit;
  private boolean isConverted;

  /**
   * Converts the values, and tells the workspace what that assumed.
   *
   * @param earlier the unit of the instance that this one is a variation of
   */
  Units(
      List<Parameter<?>> parameters,
      Mapping read,
      @Nullable DurationUnit earlier,
      Workspace workspace) {
    this.scale = workspace.scale();
    this.workspace = workspace;
    Mapping surveyed =
        new NumberWalk(scale, this::survey, false, workspace::note).group(parameters, read);
    if (isWorthApart()) {
      unitsByKey.keySet().removeIf(Units::isWorth);
    }
    written = unitsOf(key -> true);
    unit = scale.stated() != null ? scale.stated() : earlier;
    if (unit == null) {
      unit = written.stream().max(DurationUnit::compareTo).orElse(null);
    }
    DurationUnit target = unit;
    if (target == null || written.isEmpty()) {
      values = surveyed;
      return;
    }
    isConverted = !written.equals(Set.of(target));
    // Numbers that only their header gives a unit, which is the right one, stay as they are.
    values =
        !isConverted && withUnitInCell.isEmpty()
            ? surveyed
            : new NumberWalk(
                    scale,
                    (key, amount, place) ->
                        unitsByKey.containsKey(key)
                            ? inUnit(amount, target, place)
                            : amount.value(),
                    true,
                    workspace::note)
                .group(parameters, surveyed);
    checkBare(target, earlier != null);
    if (isConverted) {
      workspace.noteFirst(
          "Durations in %s were converted to %s.%s"
              .formatted(
                  written.stream().map(DurationUnit::toString).collect(Collectors.joining(", ")),
                  target,
                  scale.stated() == null
                      ? " For another unit, give the instance file the key 'unit'."
                      : ""));
    }
    elapsed.forEach((from, place) -> noteElapsed(from, target, place));
  }

  private double survey(Parameter<?> key, Amount amount, Place place) {
    boolean isForOthers =
        amount.measure().symbol().equals(Measure.BESIDE) && (isWorth(key) || isCount(key));
    Measure measure = isForOthers ? Measure.NONE : amount.measure();
    DurationUnit own = measure.unit();
    if (own == null && amount.value() != 0) {
      bare.putIfAbsent(key, place);
    }
    if (own != null) {
      Set<DurationUnit> units = unitsByKey.computeIfAbsent(key, none -> EnumSet.of(own));
      units.add(own);
      units.add(measure.largest() == null ? own : measure.largest());
      if (measure.symbol().equals(Measure.ELAPSED)) {
        elapsed.putIfAbsent(own, place);
      } else if (measure.symbol().equals(Measure.WRITTEN)) {
        withUnitInCell.add(key);
      }
    }
    if (own != null || measure.isOtherUnit()) {
      Measure first = measures.computeIfAbsent(key, none -> measure);
      if ((own == null || first.unit() == null) && !first.equals(measure)) {
        throw place.error(
            "'%s' is in %s here, but in %s elsewhere. Give it one unit."
                .formatted(key.key(), measure.name(), first.name()));
      }
    }
    return amount.value();
  }

  private Set<DurationUnit> unitsOf(Predicate<Parameter<?>> keys) {
    Set<DurationUnit> units = EnumSet.noneOf(DurationUnit.class);
    unitsByKey.forEach((key, own) -> units.addAll(keys.test(key) ? own : Set.of()));
    return units;
  }

  /** A value in hours saved is not compared with a size in days, so it keeps its one unit. */
  private boolean isWorthApart() {
    return unitsOf(Units::isWorth).size() == 1
        && !unitsOf(key -> !isWorth(key)).isEmpty()
        && withUnitInCell.stream().noneMatch(Units::isWorth);
  }

  private double inUnit(Amount amount, DurationUnit target, Place place) {
    DurationUnit own = amount.measure().unit();
    return own == null ? amount.value() : scale.convert(amount.value(), own, target, place);
  }

  /** A bare number is taken in the instance's unit. That must not be one that we picked. */
  private void checkBare(DurationUnit target, boolean isVariation) {
    boolean worthIsTime = !unitsOf(Units::isWorth).isEmpty();
    boolean othersAreTime = !unitsOf(key -> !isWorth(key)).isEmpty();
    List<Parameter<?>> open = new ArrayList<>();
    for (Map.Entry<Parameter<?>, Place> entry : bare.entrySet()) {
      Parameter<?> key = entry.getKey();
      Measure own = measures.get(key);
      boolean mayBeTime =
          own == null
              ? !isCount(key) && (isWorth(key) ? worthIsTime : othersAreTime)
              : unitsByKey.containsKey(key);
      if (!mayBeTime) {
        continue;
      }
      if (scale.stated() == null && !isVariation && (isConverted || withUnitInCell.contains(key))) {
        throw entry
            .getValue()
            .error(
                ("'%s' has no unit here, beside durations in %s. If it is a time, give it a unit, as in"
                        + " 8h. Or give the unit of all bare times at the top of the instance file, as in 'unit: %s'.")
                    .formatted(
                        key.key(),
                        written.stream()
                            .map(DurationUnit::toString)
                            .collect(Collectors.joining(" and ")),
                        target));
      }
      open.add(key);
    }
    if (!open.isEmpty()) {
      String sentence =
          "%s: A number with no unit under %s is taken to be in %s, like the durations."
              .formatted(
                  bare.get(open.get(0)),
                  Names.list(Schema.names(open).stream().distinct().toList()),
                  target);
      if (scale.stated() == null) {
        workspace.warn(
            sentence + " If that is right, add 'unit: %s' to the instance file.".formatted(target));
      } else {
        workspace.noteFirst(sentence);
      }
    }
  }

  private static boolean isWorth(Parameter<?> key) {
    return WORTH.matcher(key.key()).matches();
  }

  private static boolean isCount(Parameter<?> key) {
    return key.kind() == Parameter.Kind.INTEGER
        && COUNT.matcher(key.description()).matches()
        && !key.description()
            .matches("(?i).*\\b(minutes|hours|days|weeks|months|years|periods)\\b.*");
  }

  private void noteElapsed(DurationUnit from, DurationUnit target, Place place) {
    if (from == DurationUnit.DAYS) {
      workspace.warn(place + ": Between two dates, weekends count and the last day does not.");
    } else if (target.compareTo(DurationUnit.HOURS) > 0
        && scale.lengths().getOrDefault(TimeScale.HOURS_PER_DAY, 24.0) < 24) {
      workspace.warn(
          place
              + ": The time between two timestamps includes nights, but is converted to working days.");
    } else {
      workspace.noteFirst(
          place + ": The time between two timestamps includes any nights and weekends.");
    }
  }

  Mapping values() {
    return values;
  }

  Optional<DurationUnit> unit() {
    return Optional.ofNullable(unit);
  }

  /** Returns whether any duration was written in another unit than the instance's. */
  boolean isConverted() {
    return isConverted;
  }
}
