package org.dualbound.engine.method.learning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dualbound.engine.budget.Workers;
import org.dualbound.engine.certify.statistics.Moments;
import org.dualbound.engine.graph.Reading;
import org.dualbound.engine.graph.StepClasses;
import org.dualbound.engine.method.learning.Backups.ActionWorth;
import org.dualbound.engine.method.learning.Backups.Backup;
import org.dualbound.engine.method.learning.CellValue.ActionValue;
import org.jspecify.annotations.Nullable;

/** Sorts backups into cells and stages, and fits a value table to them. */
final class CellRegression<S> {
  /** A stage's own fit serves only states that no cell does, so a sample of this size will do. */
  private static final int MOST_STAGE_POINTS = 3000;

  /** A fit is close if it misses by this share of the values' spread, on so many points or more. */
  private static final double CLOSE = 0.005;

  private static final int CLOSE_POINTS = 150;

  /** The backups of a cell or a stage so far. A stage lists its cells. */
  private static final class Group {
    final StateLayout layout;
    final long key;
    final long stage;
    final List<Backup> backups = new ArrayList<>();
    final Set<Long> cells = new HashSet<>();

    Group(StateLayout layout, long key, long stage) {
      this.layout = layout;
      this.key = key;
      this.stage = stage;
    }
  }

  final ValueTable table = new ValueTable();
  private final Workers workers;
  private final Map<Long, Group> groups = new HashMap<>();
  private final Set<Long> endingStages = new HashSet<>();

  /**
   * Finds what the numbers of the states mean.
   *
   * @param visits all training states, by rising step
   * @param ends some states in which a path had ended
   */
  CellRegression(
      ReadableModel<S, ?> readable,
      Workers workers,
      List<Visit<S>> visits,
      List<S> ends,
      int paths) {
    this.workers = workers;
    Map<Long, List<Visit<S>>> byShape = new LinkedHashMap<>();
    visits.forEach(
        visit -> byShape.computeIfAbsent(visit.shape(), shape -> new ArrayList<>()).add(visit));
    byShape.forEach(
        (shape, own) -> {
          Reading reading = readable.read(own.get(0).state());
          table.addLayout(
              shape,
              new StateLayout(
                  own,
                  IntStream.range(0, reading.count).mapToObj(reading::origin).toList(),
                  paths));
        });
    for (S end : readable.readsAuthorsNumbers() ? List.<S>of() : ends) {
      Reading reading = readable.read(end);
      StateLayout layout = table.layout(reading.shape);
      if (layout != null) {
        endingStages.add(layout.stage(reading.shape, reading.numbers));
      }
    }
  }

  /** Forgets the backups so far. Their fits stay until others replace them. */
  void forget() {
    groups.clear();
  }

  /** Adds each visit's backup to its cell and its stage, and fits those again. */
  void add(List<Visit<S>> visits, List<Backup> backups) {
    Set<Group> touched = new LinkedHashSet<>();
    for (int i = 0; i < backups.size(); i++) {
      Visit<S> visit = visits.get(i);
      StateLayout layout = Objects.requireNonNull(table.layout(visit.shape()));
      long stage = layout.stage(visit.shape(), visit.numbers());
      long cell = layout.cell(stage, visit.numbers());
      for (long key : new long[] {cell, stage}) {
        Group group = groups.computeIfAbsent(key, unused -> new Group(layout, key, stage));
        group.backups.add(backups.get(i));
        group.cells.add(cell);
        touched.add(group);
      }
    }
    refit(List.copyOf(touched));
  }

  private void refit(List<Group> touched) {
    List<Group> wanted = touched.stream().filter(this::needsFit).toList();
    CellValue[] fits = new CellValue[wanted.size()];
    workers.forEach(fits.length, i -> fits[i] = fit(wanted.get(i)));
    for (int i = 0; i < fits.length; i++) {
      table.put(wanted.get(i).key, fits[i]);
    }
  }

  /** A stage's only cell needs no fit of its own, and a cell with too few states can have none. */
  private boolean needsFit(Group group) {
    if (group.key == group.stage) {
      return true;
    }
    if (Objects.requireNonNull(groups.get(group.stage)).cells.size() == 1) {
      return false;
    }
    return !group.layout.continuous
        || group.backups.size() >= StateLayout.PATHS_PER_NUMBER / 2
        || group.layout.isOneState(group.backups.get(0).numbers());
  }

  private CellValue fit(Group group) {
    List<Backup> backups = group.backups;
    if (group.cells.size() > 1) {
      backups = StepClasses.some(backups, MOST_STAGE_POINTS, new SplittableRandom(group.key));
    }
    boolean mayEnd = endingStages.contains(group.stage);
    Map<Long, List<Backup>> byAction = new LinkedHashMap<>();
    for (Backup backup : backups) {
      backup
          .actions()
          .forEach(
              action ->
                  byAction.computeIfAbsent(action.hash(), hash -> new ArrayList<>()).add(backup));
    }
    if (backups.size() == 1
        || byAction.size() > Backups.FEW_ACTIONS
        || backups.stream().anyMatch(backup -> backup.actions().isEmpty())) {
      return new CellValue(spline(group, backups, Backup::best), List.of(), mayEnd);
    }
    List<ActionValue> actions = new ArrayList<>();
    byAction.forEach(
        (hash, offering) -> {
          boolean certain =
              offering.stream().noneMatch(backup -> Double.isNaN(worth(backup, hash).reward()));
          actions.add(
              new ActionValue(
                  hash,
                  certain,
                  spline(group, offering, backup -> beyond(worth(backup, hash), certain))));
        });
    return new CellValue(close(group, backups), actions, mayEnd);
  }

  /**
   * Returns a single fit of the value, which is quicker to use, if it rounds off next to nothing.
   */
  private static @Nullable Spline close(Group group, List<Backup> backups) {
    if (group.layout.inputs.length > 3 || backups.size() < CLOSE_POINTS) {
      return null;
    }
    Spline whole = spline(group, backups, Backup::best);
    Moments values = new Moments();
    double squares = 0;
    for (Backup backup : backups) {
      values.add(backup.best(), 1);
      squares += Math.pow(backup.best() - whole.at(backup.numbers()), 2) / backups.size();
    }
    return squares <= CLOSE * CLOSE * values.variance() ? whole : null;
  }

  private static ActionWorth worth(Backup backup, long hash) {
    int index = 0;
    while (backup.actions().get(index).hash() != hash) {
      index++;
    }
    return backup.actions().get(index);
  }

  /** Returns what is to be fitted of an action's worth, with no rounding error left in a zero. */
  private static double beyond(ActionWorth action, boolean certain) {
    double rest = action.worth() - (certain ? action.reward() : 0);
    return Math.abs(rest) <= 1e-12 * Math.abs(action.worth()) ? 0 : rest;
  }

  private static Spline spline(Group group, List<Backup> backups, ToDoubleFunction<Backup> value) {
    return SplineFit.of(
        backups.stream().map(Backup::numbers).toList(),
        backups.stream().mapToDouble(value).toArray(),
        group.layout.inputs,
        group.layout.guess);
  }
}
