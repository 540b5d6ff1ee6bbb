package org.dualbound.app.input.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dualbound.app.input.grid.CellGrid.Origin;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.table.SourceTable.Column;
import org.dualbound.app.input.table.SourceTable.Row;
import org.dualbound.engine.text.Digits;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rows of a table that sum up others. A formula or a place in an outline proves one. A
 * label or an empty name only makes a suspect, whose numbers must then add up.
 */
final class Totals {

  private static final String KEEP = " If it is a real row, add {file: ..., totals: keep}.";

  /** How many earlier totals a section may reach back over. */
  private static final int MOST_SECTIONS = 50;

  /**
   * What the columns are read for.
   *
   * @param values those read as numbers
   * @param name that of the rows' names, if there is one
   * @param isHistory whether the rows are observations
   */
  public record Roles(List<Column> values, @Nullable Column name, boolean isHistory) {}

  private final SourceTable table;
  private final List<Row> rows;
  private final Roles roles;
  private final @Nullable Outline outline;
  private final BitSet suspects = new BitSet();
  private final BitSet totals = new BitSet();

  /** The totals that rest on one column's sum and no clear label, and so may be a coincidence. */
  private final BitSet doubtful = new BitSet();

  /** The rows that are kept, though their numbers add up. */
  private final BitSet unlabelled = new BitSet();

  private double[][] numbers = new double[0][];

  Totals(SourceTable table, Roles roles) {
    this.table = table;
    this.rows = table.rows();
    this.roles = roles;
    for (Column column : table.isSheet() ? roles.values() : List.<Column>of()) {
      rows.stream()
          .filter(row -> row.cell(column).origin() == Origin.SUM)
          .forEach(row -> totals.set(row.position()));
    }
    suspects.or(nameless());
    // A word that most rows have says what they all are.
    Map<String, Integer> uses = new HashMap<>();
    table.totalLabels().values().forEach(label -> uses.merge(label, 1, Integer::sum));
    table
        .totalLabels()
        .forEach((i, label) -> suspects.set(i, 2 * uses.getOrDefault(label, 0) <= rows.size()));
    suspects.andNot(totals);
    if (!suspects.isEmpty() || !roles.isHistory()) {
      numbers =
          roles.values().stream()
              .map(column -> new ValueColumn(column).guesses(table))
              .toArray(double[][]::new);
    }
    outline = roles.isHistory() ? null : new Outline(table, roles.name(), numbers);
    if (outline != null) {
      outline.indented.stream().filter(i -> !totals.get(i)).forEach(doubtful::set);
      totals.or(outline.summaries);
      suspects.andNot(totals);
    }
    if (!suspects.isEmpty()) {
      // A grand total adds up only once the subtotals on its other side are out.
      IntStream.of(1, -1, 1, -1).forEach(this::sweep);
      dropCoincidences();
    }
    if (!roles.isHistory()) {
      markUnlabelled(1);
      markUnlabelled(-1);
    }
    // Rows such as "Max" under a total belong to it.
    for (int i = totals.length();
        i > 0
            && i < rows.size()
            && name(i)
                .matches("(?i)(min|max)(imum)?|median|count|sd|st\\.?d\\.? ?dev|mean|average");
        i++) {
      totals.set(i);
    }
  }

  private BitSet nameless() {
    BitSet nameless = table.indented();
    if (roles.name() != null && !roles.isHistory()) {
      nameless = new BitSet();
      IntStream.range(0, rows.size()).filter(i -> name(i).isEmpty()).forEach(nameless::set);
    }
    return 2 * nameless.cardinality() < rows.size() ? nameless : new BitSet();
  }

  private String name(int position) {
    Column name = roles.name();
    return name == null ? "" : rows.get(position).cell(name).text();
  }

  private String label(int position) {
    return table.totalLabels().getOrDefault(position, "");
  }

  /** Compares each suspect with the sections that end at it, going down (1) or up (-1). */
  private void sweep(int step) {
    // Running sums, one for each column, and then the count of rows.
    double[] sums = new double[numbers.length + 1];
    List<double[]> afterTotals = new ArrayList<>();
    double[] afterSuspect = sums.clone();
    for (int i = step > 0 ? 0 : rows.size() - 1; i >= 0 && i < rows.size(); i += step) {
      if (suspects.get(i) && !totals.get(i)) {
        check(i, sums, afterSuspect);
        check(i, sums, new double[sums.length]);
        for (int k = 1; k <= Math.min(MOST_SECTIONS, afterTotals.size()); k++) {
          check(i, sums, afterTotals.get(afterTotals.size() - k));
        }
      }
      if (totals.get(i)) {
        afterTotals.add(sums.clone());
      } else {
        add(i, sums);
      }
      afterSuspect = suspects.get(i) || totals.get(i) ? sums.clone() : afterSuspect;
    }
  }

  private void add(int position, double[] sums) {
    for (int column = 0; column < numbers.length; column++) {
      sums[column] += Double.isNaN(numbers[column][position]) ? 0 : numbers[column][position];
    }
    sums[numbers.length]++;
  }

  private void check(int position, double[] sums, double[] start) {
    double count = sums[numbers.length] - start[numbers.length];
    if (count == 0 || totals.get(position)) {
      return;
    }
    String label = label(position);
    boolean isClear = TotalLabel.of(label).compareTo(TotalLabel.WHOLE) >= 0;
    int matches = matches(position, sums, start, TotalLabel.isAverage(label) ? count : 1, isClear);
    boolean isLongEnough = count > 1 || isClear || (!label.isEmpty() && !totals.isEmpty());
    if (isLongEnough && (isClear ? matches > 0 : 2L * matches > filled(position))) {
      totals.set(position);
      doubtful.set(position, !isClear && matches == 1);
    }
  }

  /** Rounded figures add up only roughly, which is allowed for under a clear label. */
  private int matches(
      int position, double[] sums, double[] start, double divisor, boolean isClear) {
    int matches = 0;
    for (int column = 0; column < numbers.length; column++) {
      double own = numbers[column][position];
      double expected = (sums[column] - start[column]) / divisor;
      double tolerance =
          isClear && (own != Math.rint(own) || expected != Math.rint(expected)) ? 0.01 : 1e-6;
      matches += own != 0 && Math.abs(own - expected) <= tolerance * Math.abs(own) ? 1 : 0;
    }
    return matches;
  }

  private long filled(int position) {
    return IntStream.range(0, numbers.length)
        .filter(column -> !Double.isNaN(numbers[column][position]))
        .count();
  }

  /** In a long history, a real job's time now and then equals the sum of its neighbours'. */
  private void dropCoincidences() {
    Map<String, Integer> votes = new HashMap<>();
    suspects.stream().forEach(i -> votes.merge(label(i), totals.get(i) ? 1 : -1, Integer::sum));
    suspects.stream().filter(i -> votes.getOrDefault(label(i), 0) < 0).forEach(totals::clear);
  }

  /**
   * Tries to cut the whole table into sections that each start (1) or end (-1) with their sum. One
   * section or one column may do so by chance, and then the rows are kept.
   */
  private void markUnlabelled(int step) {
    BitSet sums = new BitSet();
    double[] none = new double[numbers.length + 1];
    double[] section = none.clone();
    int open = -1;
    int others = 0;
    long columns = numbers.length;
    for (int i = step > 0 ? 0 : rows.size() - 1; i >= 0 && i < rows.size(); i += step) {
      if (!totals.get(i) && open < 0) {
        open = i;
        columns = Math.min(columns, filled(i));
      } else if (!totals.get(i)) {
        others++;
        add(i, section);
        if (matches(open, section, none, 1, false) == filled(open)) {
          sums.set(open);
          open = -1;
          section = none.clone();
        }
      }
    }
    if (open < 0 && others >= 2 * sums.cardinality() && columns * others >= 3) {
      (columns > 1 && sums.cardinality() > 1 ? totals : unlabelled).or(sums);
      doubtful.or(sums);
    }
  }

  boolean isTotal(int row) {
    return totals.get(row);
  }

  List<Integer> under(int row) {
    return outline == null ? List.of() : outline.under(row);
  }

  /** Returns whether no row is a total or looks like one. */
  boolean isClear() {
    return totals.isEmpty() && suspects.isEmpty() && unlabelled.isEmpty();
  }

  /**
   * Adds the rows that are no totals to a list, and says what became of the others.
   *
   * @param isAsked tells the rows that the user selected by their label
   */
  void sift(List<Row> chosen, Predicate<Row> isAsked, List<Row> kept, Workspace workspace) {
    List<Row> left = new ArrayList<>();
    List<Row> unproven = new ArrayList<>();
    for (Row row : chosen) {
      int i = row.position();
      boolean isOpen = (totals.get(i) || suspects.get(i)) && !isAsked.test(row);
      if (isOpen && totals.get(i)) {

        left.add(row);
        continue;
      }
      kept.add(row);
      if (unlabelled.get(i)) {
        workspace.warn(
            row.place()
                + ": This row equals the sum of the rows next to it, and is read like them. If it is a total, remove it.");
      } else if (isOpen && TotalLabel.of(label(i)).compareTo(TotalLabel.PART) >= 0) {
        unproven.add(row);
      }
    }
    if (!left.isEmpty()) {
      String note =
          "%s: Left out %s, as %s."
              .formatted(
                  left.get(0).place(),
                  describe(left),
                  left.size() == 1
                      ? "the total of other rows"
                      : Digits.count(left.size(), "row") + " that total others");
      if (left.stream().anyMatch(row -> doubtful.get(row.position()))) {
        workspace.warn(note + KEEP);
      } else {
        workspace.note(note);
      }
    }
    if (!unproven.isEmpty()) {
      report(unproven, workspace);
    }
  }

  private void report(List<Row> unproven, Workspace workspace) {
    boolean isClear = false;
    for (Row row : unproven) {
      TotalLabel label = TotalLabel.of(label(row.position()));
      if (label == TotalLabel.CERTAIN || (label == TotalLabel.WHOLE && isLastOfItsName(row))) {
        throw row.place()
            .error(
                "The row %s looks like a summary of others, but its numbers are not their sum. Remove it.%s",
                describe(List.of(row)), KEEP);
      }
      isClear |=
          label == TotalLabel.WHOLE
              || label(row.position()).matches("(?i).*(total|\\bsubtotal\\b.*)");
    }
    String note =
        "%s: Read %s like any other row, since its numbers are not the sum of its neighbours'."
            .formatted(unproven.get(0).place(), describe(unproven));
    if (isClear) {
      workspace.warn(note);
    } else {
      workspace.note(note);
    }
  }

  /** Returns whether the row ends the table, with a label that no other row has. */
  private boolean isLastOfItsName(Row row) {
    return rows.size() > 1
        && row.position() == rows.size() - 1
        && table.totalLabels().values().stream().filter(label(row.position())::equals).count() == 1;
  }

  private String describe(List<Row> some) {
    return Names.list(
        some.stream()
            .map(
                row -> {
                  String name =
                      label(row.position()).isEmpty()
                          ? name(row.position())
                          : label(row.position());
                  return name.isEmpty() ? "(no name)" : name;
                })
            .distinct()
            .toList());
  }
}
