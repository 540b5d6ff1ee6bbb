package org.dualbound.app.input.value;

import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.Quantity;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.grid.DurationUnit;
import org.dualbound.app.input.grid.Measure;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.value.TimeScale.Amount;
import org.jspecify.annotations.Nullable;

/**
 * Brings each number to the unit that its key declares. Durations with no unit of their own, and
 * amounts, share the instance's: the stated one, or else the largest that is written.
 */
public final class Units {
  private final TimeScale scale;
  private final Remarks remarks;

  /** The units of time under each key that is converted to the instance's unit. */
  private final Map<Parameter<?>, Set<DurationUnit>> unitsByKey = new HashMap<>();

  /** Where each key first has a number with no unit. */
  private final Map<Parameter<?>, Place> bare = new LinkedHashMap<>();

  /** What each key's numbers are written in, be it time or not. */
  private final Map<Parameter<?>, Set<Measure>> measures = new HashMap<>();

  private final Map<DurationUnit, Place> elapsed = new LinkedHashMap<>();
  private final Mapping values;
  private final @Nullable DurationUnit unit;
  private final boolean isConverted;
  private boolean isAsWritten = true;

  /**
   * Converts the values, and says what that assumed.
   *
   * @param earlier the unit of the instance that this one is a variation of
   */
  public Units(
      List<Parameter<?>> keys,
      Mapping read,
      TimeScale scale,
      @Nullable DurationUnit earlier,
      Remarks remarks) {
    this.scale = scale;
    this.remarks = remarks;
    Mapping surveyed = new NumberWalk(scale, this::survey, false, remarks::note).group(keys, read);
    // A value in hours saved is not compared with a size in days, so it keeps its one unit.
    if (unitsOf(true).size() == 1
        && !unitsOf(false).isEmpty()
        && unitsByKey.keySet().stream().noneMatch(key -> isMoney(key) && hasUnitInCell(key))) {
      unitsByKey.keySet().removeIf(Units::isMoney);
    }
    Set<DurationUnit> written = unitsOf(true);
    written.addAll(unitsOf(false));
    DurationUnit largest = written.stream().max(DurationUnit::compareTo).orElse(null);
    unit = scale.stated() != null ? scale.stated() : earlier != null ? earlier : largest;
    isConverted = written.stream().anyMatch(each -> each != unit);
    values =
        isAsWritten && !isConverted
            ? surveyed
            : new NumberWalk(scale, this::convert, true, remarks::note).group(keys, surveyed);
    if (unit != null && !written.isEmpty()) {
      report(unit, written.stream().map(DurationUnit::toString).toList(), earlier != null);
    }
  }

  private static boolean isMoney(Parameter<?> key) {
    return key.quantity() == Quantity.MONEY;
  }

  private static boolean mayBeTime(Parameter<?> key) {
    return List.of(Quantity.DURATION, Quantity.AMOUNT, Quantity.UNDECLARED)
        .contains(key.quantity());
  }

  private boolean hasUnitInCell(Parameter<?> key) {
    return measures.getOrDefault(key, Set.of()).stream()
        .anyMatch(each -> each.symbol().equals(Measure.WRITTEN));
  }

  private Set<DurationUnit> unitsOf(boolean money) {
    Set<DurationUnit> units = EnumSet.noneOf(DurationUnit.class);
    unitsByKey.forEach((key, own) -> units.addAll(isMoney(key) == money ? own : Set.of()));
    return units;
  }

  private double survey(Parameter<?> key, Amount amount, Place place) {
    Measure measure =
        amount.measure().symbol().equals(Measure.BESIDE) && !mayBeTime(key)
            ? Measure.NONE
            : amount.measure();
    if (measure.unit() == null && amount.value() != 0) {
      bare.putIfAbsent(key, place);
    }
    if (!measure.isNone()
        && measures.computeIfAbsent(key, none -> new LinkedHashSet<>()).add(measure)) {
      meet(key, measure, place);
    }
    return amount.value();
  }

  /** Deals with a measure that is new for a key. */
  private void meet(Parameter<?> key, Measure measure, Place place) {
    DurationUnit own = measure.unit();
    boolean isInCell = measure.symbol().equals(Measure.WRITTEN);
    isAsWritten &= !isInCell && key.unit().isEmpty() && key.quantity() != Quantity.SHARE;
    for (Measure other : measures.getOrDefault(key, Set.of())) {
      if (!other.equals(measure)
          && (own != null || measure.isOtherUnit())
          && (other.isOtherUnit() || (own == null && other.unit() != null))) {
        throw place.error(
            "'%s' is in %s here, but in %s elsewhere. Give it one unit.",
            key.key(), measure.name(), other.name());
      }
    }
    if (own != null && !mayBeTime(key) && !isMoney(key) && isInCell) {
      throw place.error(
          "'%s' is a %s, which has no unit of time. Write a plain number.",
          key.key(), name(key.quantity()));
    }
    if (own != null && key.unit().isEmpty() && (mayBeTime(key) || isMoney(key))) {
      unitsByKey
          .computeIfAbsent(key, none -> EnumSet.of(own))
          .addAll(List.of(own, Objects.requireNonNullElse(measure.largest(), own)));
    }
    if (own != null && measure.symbol().equals(Measure.ELAPSED)) {
      elapsed.putIfAbsent(own, place);
    }
    boolean fits =
        own != null
            ? mayBeTime(key) && (key.quantity() != Quantity.UNDECLARED || scale.stated() != null)
            : measure.equals(Measure.PERCENT)
                ? key.quantity() == Quantity.SHARE
                : !measure.isOtherUnit()
                    || key.quantity() == Quantity.AMOUNT
                    || (isMoney(key) && measure.isCurrency());
    if (!fits) {
      remarks.warn(
          "%s: '%s' does not declare that it takes %s, so the model may count it in another unit. Write a plain number in the model's unit, or %s.",
          place,
          key.key(),
          measure.name(),
          own != null && key.quantity() == Quantity.UNDECLARED
              ? "give that unit at the top of the instance file, as in 'unit: " + own + "'"
              : "list a header's unit under 'ignore'");
    }
  }

  private double convert(Parameter<?> key, Amount amount, Place place) {
    DurationUnit own = amount.measure().unit();
    DurationUnit target = target(key);
    if (key.quantity() == Quantity.SHARE && amount.measure().equals(Measure.PERCENT)) {
      return BigDecimal.valueOf(amount.value()).movePointLeft(2).doubleValue();
    }
    return own == null || target == null
        ? amount.value()
        : scale.of(key).convert(amount.value(), own, target, place);
  }

  private @Nullable DurationUnit target(Parameter<?> key) {
    return key.unit().isPresent()
        ? DurationUnit.named(key.unit().get().name())
        : unitsByKey.containsKey(key) ? unit : null;
  }

  /** A bare number is taken in the instance's unit. That must not be one that we picked. */
  private void report(DurationUnit target, List<String> written, boolean isVariation) {
    Map<String, Place> open = new LinkedHashMap<>();
    bare.forEach(
        (key, place) -> {
          boolean isTime =
              measures.getOrDefault(key, Set.of()).stream().allMatch(Measure::isPercentage)
                  ? key.unit().isEmpty()
                      && (mayBeTime(key) || isMoney(key))
                      && !unitsOf(isMoney(key)).isEmpty()
                  : unitsByKey.containsKey(key);
          boolean isKnown = key.quantity() != Quantity.UNDECLARED || unitsByKey.containsKey(key);
          if (isTime
              && isKnown
              && scale.stated() == null
              && !isVariation
              && (isConverted || hasUnitInCell(key))) {
            throw place.error(
                "'%s' has no unit here, beside durations in %s. If it is a time, give it a unit, as in 8h. Or give the unit of all bare times at the top of the instance file, as in 'unit: %s'.",
                key.key(), String.join(" and ", written), target);
          }
          if (isTime) {
            open.putIfAbsent(key.key(), place);
          }
        });
    if (!open.isEmpty()) {
      String sentence =
          "%s: A number with no unit under %s is taken to be in %s, like the durations."
              .formatted(open.values().iterator().next(), Names.list(open.keySet()), target);
      if (scale.stated() == null) {
        remarks.warn("%s If that is right, add 'unit: %s' to the instance file.", sentence, target);
      } else {
        remarks.noteFirst(sentence);
      }
    }
    if (isConverted) {
      remarks.noteFirst(
          "Durations in %s were converted to %s.%s",
          String.join(", ", written),
          target,
          scale.stated() == null
              ? " For another unit, give the instance file the key 'unit'."
              : "");
    }
    elapsed.forEach((from, place) -> noteElapsed(from, target, place));
  }

  private void noteElapsed(DurationUnit from, DurationUnit target, Place place) {
    if (from == DurationUnit.DAYS) {
      remarks.warn(place + ": Between two dates, weekends count and the last day does not.");
    } else if (target.compareTo(DurationUnit.HOURS) > 0
        && scale.lengths().getOrDefault(TimeScale.HOURS_PER_DAY, 24.0) < 24) {
      remarks.warn(
          place
              + ": The time between two timestamps includes nights, but is converted to working days.");
    } else {
      remarks.noteFirst(
          place + ": The time between two timestamps includes any nights and weekends.");
    }
  }

  /** Says what a key is counted in, and what else it was written in. */
  public String describe(Parameter<?> key) {
    DurationUnit target =
        key.quantity() == Quantity.DURATION && key.unit().isEmpty() ? unit : target(key);
    String counted = target != null ? target.toString() : name(key.quantity());
    List<String> others =
        measures.getOrDefault(key, Set.of()).stream()
            .map(Measure::name)
            .distinct()
            .filter(name -> !name.equals(counted))
            .toList();
    return (counted + (others.isEmpty() ? "" : " (written in " + String.join(", ", others) + ")"))
        .strip();
  }

  private static String name(Quantity quantity) {
    return quantity == Quantity.UNDECLARED ? "" : quantity.name().toLowerCase(Locale.ROOT);
  }

  public Mapping values() {
    return values;
  }

  public Optional<DurationUnit> unit() {
    return Optional.ofNullable(unit);
  }

  /** Returns whether any duration was written in another unit than the instance's. */
  public boolean isConverted() {
    return isConverted;
  }
}
