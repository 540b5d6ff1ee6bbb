package org.dualbound.app.input.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dualbound.app.input.grid.Measure;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.table.SourceTable.Column;
import org.dualbound.app.input.table.SourceTable.Row;

/** The columns such as "unit" or "duration_unit" that give each row's numbers their unit. */
final class UnitColumns {
  private static final Pattern HEADER = Pattern.compile("(.*?)(?:units?|uom|einheit)");

  /** The position of each such column by the key of the one that it is for, or by "" if for any. */
  private final Map<String, Integer> positions = new HashMap<>();

  private final Map<Integer, String> keys = new HashMap<>();

  /** Finds them. A column with anything but units in it, such as business units, is none. */
  UnitColumns(SourceTable table) {
    for (String header : table.headers()) {
      Column column = Column.named(header);
      Matcher name = HEADER.matcher(column.key());
      if (name.matches() && table.has(column) && table.indices(column).length == 1) {
        CellMemo<Boolean> isUnit =
            new CellMemo<>(
                List.of(column),
                row ->
                    row.cell(column).isBlank() || !Measure.named(row.cell(column).text()).isNone());
        if (table.rows().stream().allMatch(isUnit::get)) {
          positions.put(name.group(1), table.index(column));
        }
      }
    }
  }

  static boolean mayBeOne(String header) {
    return HEADER.matcher(Names.key(header)).matches();
  }

  boolean isEmpty() {
    return positions.isEmpty();
  }

  boolean has(int column) {
    return positions.containsValue(column);
  }

  /** Returns the unit that a row gives to its cell in a column. */
  Measure of(Row row, int column) {
    if (positions.isEmpty()) {
      return Measure.NONE;
    }
    Integer own =
        positions.get(keys.computeIfAbsent(column, index -> Names.key(row.table().label(index))));
    if (own != null) {
      return Measure.named(row.cell(own).text());
    }
    Integer shared = positions.getOrDefault("", positions.get("time"));
    Measure measure = shared == null ? Measure.NONE : Measure.named(row.cell(shared).text());
    return measure.unit() == null
        ? measure
        : new Measure(measure.unit(), measure.unit(), Measure.BESIDE);
  }
}
