package org.dualbound.app.input.table;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dualbound.app.input.table.SourceTable.Column;
import org.dualbound.app.input.table.SourceTable.Row;
import org.dualbound.app.input.value.TimeScale;
import org.jspecify.annotations.Nullable;

/** Which rows of a table stand for others, by a column of levels or numbers, or else by indents. */
final class Outline {
  /** The columns that show an outline. The last marks its summaries, but not what is under them. */
  static final List<String> COLUMNS = List.of("outlinelevel", "outlinenumber", "wbs", "summary");

  final BitSet summaries = new BitSet();

  /** The summaries that only an indent shows. */
  final BitSet indented = new BitSet();

  private final Map<Integer, List<Integer>> under = new HashMap<>();
  private final List<Row> rows;

  /** Finds the summaries of a table whose rows have these numbers, by column. */
  Outline(SourceTable table, @Nullable Column name, double[][] numbers) {
    rows = table.rows();
    for (String key : COLUMNS) {
      Column column = Column.named(key);
      if (table.has(column) && table.indices(column).length == 1) {
        IntFunction<String> code = i -> SourceTable.code(rows.get(i).cell(column).text());
        switch (key) {
          case "summary" ->
              IntStream.range(0, rows.size() - 1)
                  .filter(i -> code.apply(i).matches("(?i)yes|true"))
                  .forEach(summaries::set);
          case "outlinelevel" ->
              nest(
                  1,
                  (i, other) -> TimeScale.bare(code.apply(other)) > TimeScale.bare(code.apply(i)));
          default -> { // In Primavera, the code is that of a folder, which activities share.
            List<String> codes =
                IntStream.range(0, rows.size())
                    .mapToObj(code)
                    .filter(each -> !each.isEmpty())
                    .toList();
            if (Set.copyOf(codes).size() == codes.size()) {
              nest(
                  1,
                  (i, other) ->
                      code.apply(i).equals("0")
                          ? i + 1 < other || code.apply(other).matches("1|0\\..*")
                          : !code.apply(i).isEmpty()
                              && code.apply(other).startsWith(code.apply(i) + "."));
            }
          }
        }
      }
    }
    List<Column> labels =
        Stream.concat(Stream.ofNullable(name), table.headers().stream().limit(1).map(Column::named))
            .filter(table::has)
            .toList();
    int[] indents =
        rows.stream()
            .mapToInt(
                row ->
                    labels.stream()
                        .mapToInt(column -> row.cell(table.indices(column)[0]).indent())
                        .max()
                        .orElse(0))
            .toArray();
    // A spreadsheet's groups may end with their summaries.
    int step = table.isSheet() && indents[0] > indents[indents.length - 1] ? -1 : 1;
    // One space is a slip of the hand, and a summary is no smaller than what comes under it.
    IntPredicate refutes =
        i ->
            indents[i + step] == indents[i] + 1
                || (indents[i + step] > indents[i]
                    && Stream.of(numbers).anyMatch(column -> column[i] < column[i + step]));
    if (name != null
        && IntStream.range(step > 0 ? 0 : 1, rows.size() - (step > 0 ? 1 : 0)).noneMatch(refutes)) {
      BitSet known = (BitSet) summaries.clone();
      nest(
          step,
          (i, other) ->
              indents[other] > indents[i]
                  && labels.stream()
                      .anyMatch(column -> !rows.get(i).cell(table.indices(column)[0]).isBlank()));
      indented.or(summaries);
      indented.andNot(known);
    }
  }

  private void nest(int step, BiPredicate<Integer, Integer> holds) {
    for (int i = 0; i < rows.size(); i++) {
      int end = i + step;
      while (end >= 0 && end < rows.size() && holds.test(i, end)) {
        end += step;
      }
      if (end != i + step) {
        summaries.set(i);
        under.putIfAbsent(
            i, IntStream.range(Math.min(i, end) + 1, Math.max(i, end)).boxed().toList());
      }
    }
  }

  List<Integer> under(int row) {
    return under.getOrDefault(row, List.of());
  }
}
