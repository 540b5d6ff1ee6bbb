package org.dualbound.app.input.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.dualbound.app.input.document.Node;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.document.Node.Scalar;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.table.SourceTable.Column;
import org.jspecify.annotations.Nullable;

/**
 * A distribution in a table. It is in the column of its own key, or spread over columns for its
 * type and parameters. Those carry the key ("time mean") or are bare ("mean").
 */
final class DistributionColumns implements Field {
  /** The headers that can hold a part of a distribution. The first two hold its type. */
  private static final List<String> PARTS =
      List.of(
          "distribution",
          "type",
          "mean",
          "sd",
          "min",
          "max",
          "mode",
          "rate",
          "shape",
          "scale",
          "mu",
          "sigma",
          "p",
          "value",
          "values",
          "probabilities");

  private final String key;
  private final @Nullable Column own;
  private final @Nullable Node defaultType;
  private final @Nullable String pertNote;
  private final boolean valueIsTaken;
  private final Map<String, Column> parts = new LinkedHashMap<>();
  private final Field partsField;

  /**
   * Finds the columns of one distribution.
   *
   * @param own its own column, if it has one
   * @param mayUseBare tells which bare headers belong to this distribution
   * @param defaultType the type of rows that name none
   */
  DistributionColumns(
      String key,
      @Nullable Column own,
      SourceTable table,
      Predicate<String> mayUseBare,
      @Nullable Node defaultType) {
    this.key = key;
    this.own = own;
    valueIsTaken = table.has(Column.named("value"));
    for (String part : PARTS) {
      Column column = Column.named(key + " " + part);
      // "Time (min)" is the key's own column, in minutes.
      boolean isPrefixed =
          table.has(column) && (own == null || table.indices(own)[0] != table.indices(column)[0]);
      // A bare "type" is as likely to be the kind of job, so it is the last resort.
      boolean isNeeded = !part.equals("type") || (own == null && defaultType == null);
      if (isPrefixed || (isNeeded && mayUseBare.test(part) && table.has(Column.named(part)))) {
        parts.putIfAbsent(
            part.equals("distribution") ? "type" : part, isPrefixed ? column : Column.named(part));
      }
    }
    Map<String, Column> points =
        own == null || mayUseBare.test("mode")
            ? ThreePoints.columns(key, table, mayUseBare.test("mode"))
            : Map.of();
    if (!points.isEmpty() && parts.keySet().stream().allMatch(List.of("type", "p")::contains)) {
      parts.remove("type", Column.named("type"));
    }

    boolean isTyped = defaultType != null || own != null || parts.containsKey("type");
    Column types = parts.getOrDefault("type", own);
    boolean isPert =
        !points.isEmpty()
            && !parts.containsKey("mode")
            && (defaultType == null
                || (defaultType instanceof Scalar type && takesThreePoints(type.value())))
            && (types == null
                || table.rows().stream().allMatch(row -> takesThreePoints(row.cell(types).text())));
    if (isPert) {
      // A mean and an sd beside three points were worked out from them.
      parts.keySet().retainAll(List.of("type"));
      parts.putAll(points);
    }
    boolean isAssumed = isPert && !isTyped;
    this.defaultType =
        isPert && defaultType == null ? new Scalar("pert", table.headerPlace()) : defaultType;
    pertNote =
        !isAssumed
            ? null
            : "%s: Read %s as the min, mode and max of a pert distribution of '%s'."
                .formatted(
                    table.source(),
                    Names.list(points.values().stream().map(Column::name).toList()),
                    key);
    Map<String, Field> fields = new LinkedHashMap<>();
    parts.forEach(
        (name, column) -> {
          table.index(column);
          boolean isText = List.of("type", "values", "probabilities").contains(name);
          fields.put(name, isText ? Field.verbatim(column) : Field.value(new ValueColumn(column)));
        });
    partsField = Field.map(fields);
  }

  private static boolean takesThreePoints(String type) {
    return List.of("", "pert", "triangular").contains(Names.fold(type));
  }

  /** Says what was assumed. */
  void report(Consumer<String> notes) {
    if (pertNote != null) {
      notes.accept(pertNote);
    }
  }

  /** Returns every column that a distribution with this key could use. */
  static List<Column> candidates(String key) {
    List<Column> columns = new ArrayList<>();
    for (String part : PARTS) {
      columns.add(Column.named(part));
      columns.add(Column.named(key + " " + part));
    }
    return columns;
  }

  /** Returns whether a cell names a type alone, and leaves the parameters to other columns. */
  static boolean isTypeName(String text) {
    return !text.isEmpty() && text.chars().allMatch(Character::isLetter);
  }

  List<Column> columns() {
    List<Column> columns = new ArrayList<>(parts.values());
    if (own != null) {
      columns.add(own);
    }
    return columns;
  }

  @Override
  public @Nullable Node read(RowGroup entry) {
    Node whole = own == null ? null : Field.value(new ValueColumn(own)).read(entry);
    if (!(partsField.read(entry) instanceof Mapping spread)) {
      return whole;
    }
    Node type = spread.get("type");
    if (whole != null && (type != null || !isTypeName(whole.text()))) {
      throw whole.error(
          "The row gives '%s' both here and in the column %s. Empty one of them; or, if this"
              + " is the mean, call its column '%1$s mean'.",
          key, spread.entries().values().iterator().next().place().column());
    }
    type = type != null ? type : whole != null ? whole : defaultType;
    if (type instanceof Scalar name
        && name.value().equalsIgnoreCase("bernoulli")
        && valueIsTaken
        && !spread.has("value")) {
      throw name.error(
          "The column 'value' is the row's own. Put the bernoulli's value in '%s value'.", key);
    }
    // A whole distribution may stand in the column of types.
    boolean isWhole = type != null && spread.has("type") && spread.entries().size() == 1;
    if (isWhole && type != null && isTypeName(type.text())) {
      return null;
    }
    return isWhole ? type : spread.with("type", type);
  }
}
