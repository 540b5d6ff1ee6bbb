package org.dualbound.app.input.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.Parameter.Kind;
import org.dualbound.api.plugin.Quantity;
import org.dualbound.app.input.document.Node;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.document.Node.Scalar;
import org.dualbound.app.input.document.Node.Sequence;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.table.SourceTable.Column;
import org.dualbound.app.input.value.NumberStyle;
import org.dualbound.app.input.value.Schema;
import org.dualbound.app.input.value.TimeScale;
import org.jspecify.annotations.Nullable;

/**
 * Matches the keys of a problem's rows to the columns of one table. A key takes the column of its
 * own name, unless the instance file gives it a value, which may refer to columns.
 */
final class ColumnLayout {
  /** Text such as "High", "2 - Major" or "P1", but not a number with an unknown unit. */
  private static final Pattern WORDS =
      Pattern.compile("(?!\\d[\\d.,]*+\\h*+\\p{L}++$)[^()]*\\p{L}{2}[^()]*+|P\\d");

  private final SourceTable table;
  private final List<Parameter<?>> rowKeys;
  private final Mapping options;
  private final List<Column> groupBy;
  private final boolean grouped;
  private final MissingRule missing;
  private final Map<String, Field> fills = new HashMap<>();
  private final Set<Column> numeric = new LinkedHashSet<>();

  /** The columns that each key reads, and those of the key in hand. */
  private final Map<String, List<Column>> origins = new LinkedHashMap<>();

  private List<Column> inHand = new ArrayList<>();

  /** The columns of text, such as an id, that were taken only because they are there. */
  private final List<Column> incidental = new ArrayList<>();

  private final Workspace workspace;
  private final Set<Column> used = new LinkedHashSet<>();
  private final List<String> defaulted = new ArrayList<>();
  private final Map<String, Field> rowFields;

  /**
   * Finds the columns.
   *
   * @param given the values that the instance file sets for every row
   * @param options the other keys beside {@code file}. Under {@code groupBy}, cells are
   *     observations
   */
  ColumnLayout(
      List<Parameter<?>> keys,
      Mapping given,
      SourceTable table,
      Mapping options,
      MissingRule missing,
      Workspace workspace) {
    this.table = table;
    this.rowKeys = keys;
    this.options = options;
    this.groupBy = RowFilter.columns(options.get(RowTable.GROUP_BY));
    this.grouped = !groupBy.isEmpty();
    this.missing = missing;
    this.workspace = workspace;
    rowFields = fields(keys, given, "");
    for (Parameter<?> key : keys) {
      Node fill = missing.fills().get(key.key());
      if (fill != null) {
        fills.put(key.key(), template(fill, key, key.kind() != Kind.TEXT));
      }
    }
  }

  /** Returns every column that these keys could use. */
  static List<Column> candidates(List<Parameter<?>> keys, Mapping given) {
    List<Column> columns = new ArrayList<>();
    addCandidates(keys, "", columns);
    given.entries().values().forEach(node -> addReferences(node, columns));
    return columns;
  }

  private static void addCandidates(List<Parameter<?>> keys, String prefix, List<Column> columns) {
    for (Parameter<?> key : keys) {
      columns.add(Column.named(prefix + key.key()));
      key.otherNames().forEach(other -> columns.add(Column.named(prefix + other)));
      if (key.kind() == Kind.DISTRIBUTION) {
        columns.addAll(DistributionColumns.candidates(prefix + key.key()));
      } else if (key.kind() == Kind.GROUP) {
        addCandidates(key.parts(), prefix + key.key() + " ", columns);
      }
    }
  }

  private static void addReferences(Node node, List<Column> columns) {
    ValueColumn source = reference(node);
    if (source != null) {
      columns.addAll(source.columns());
    } else if (node instanceof Mapping mapping) {
      Stream.of("sum", "join").forEach(key -> columns.addAll(RowFilter.columns(mapping.get(key))));
      mapping.entries().values().forEach(value -> addReferences(value, columns));
    } else if (node instanceof Sequence sequence) {
      sequence.nodes().forEach(element -> addReferences(element, columns));
    }
  }

  /**
   * Reads {@code {column: NAME}} or {@code {start: A, end: B}}, unless they are of another file.
   */
  private static @Nullable ValueColumn reference(Node node) {
    if (node instanceof Mapping written && !History.namesFile(written)) {
      Mapping mapping = written.spelledAs(History.KEYS);
      boolean isSpan =
          mapping.get("start") instanceof Scalar start
              && mapping.has("end")
              && Double.isNaN(TimeScale.bare(start.value()));
      if (mapping.has("column") || isSpan) {
        History.requireEmpirical(
            mapping.limitedTo(
                Stream.concat(Stream.of("type"), ValueColumn.KEYS.stream()).toList()));
        return ValueColumn.of(mapping);
      }
    }
    return null;
  }

  /** Returns a row of the instance, or null if it lacks a value and is to be left out. */
  @Nullable Mapping read(RowGroup entry) {
    Map<String, Node> values = new LinkedHashMap<>(8);
    for (Parameter<?> key : rowKeys) {
      Node value = null;
      MissingValue gap = null;
      try {
        value = resolved(rowFields.get(key.key()), key, entry);
      } catch (MissingValue lacking) {
        gap = lacking;
      }
      if (value == null) {
        value = resolved(fills.get(key.key()), key, entry);
        boolean isRequired =
            gap != null || (key.defaultValue().isEmpty() && key.kind() != Kind.GROUP);
        if (value != null) {
          missing.filled(key.key(), entry);
        } else if (missing.skips(key.key(), isRequired, entry)) {
          return null;
        } else if (isRequired) {
          throw MissingRule.refusal(
              key.key(),
              gap != null
                  ? gap
                  : new MissingValue(entry.place(), "'%s' is missing.".formatted(key.key())));
        }
      }
      if (value != null) {
        values.put(key.key(), value);
      }
    }
    return new Mapping(values, entry.place());
  }

  /** Reads a field, and the history that it may look up. */
  private @Nullable Node resolved(@Nullable Field field, Parameter<?> key, RowGroup entry) {
    Node value = field == null ? null : field.read(entry);
    boolean takesNumber =
        List.of(Kind.NUMBER, Kind.INTEGER, Kind.DISTRIBUTION).contains(key.kind());
    if (takesNumber
        && value instanceof Scalar word
        && !word.place().column().isEmpty()
        && WORDS.matcher(word.value()).matches()) {
      throw word.error(
          "%s is not a number. Write one such as 12, or give words their numbers with {file: ..., %s: {column: %s, map: {%s: 1, ...}}}.",
          Place.quote(word.value()), key.key(), word.place().column(), Place.quote(word.value()));
    }
    if (key.kind() != Kind.DISTRIBUTION || !(value instanceof Mapping mapping)) {
      return value;
    }
    if (History.namesFile(mapping)) {
      return History.read(mapping, entry.name(), key.range(), workspace);
    }
    if (mapping.get("type") instanceof Scalar type
        && List.of("pert", "triangular").contains(Names.fold(type.value()))) {
      for (String point : List.of("min", "mode", "max")) {
        if (mapping.entries().size() < 4 && !mapping.spelledAs(List.of(point)).has(point)) {
          throw new MissingValue(
              entry.place(), "The %s of '%s' is missing.".formatted(point, key.key()));
        }
      }
    }
    return value;
  }

  /** Returns the columns that are read as single numbers. */
  List<Column> numeric() {
    return List.copyOf(numeric);
  }

  Map<String, List<Column>> origins() {
    return origins;
  }

  /** Returns one key's value as the table has it, or null. */
  @Nullable Node read(Parameter<?> key, RowGroup entry) {
    Field field = rowFields.get(key.key());
    return field == null ? null : field.read(entry);
  }

  private void use(List<Column> columns) {
    used.addAll(columns);
    inHand.addAll(columns);
  }

  /** Returns the columns in which the repeats of a row must agree. */
  List<Column> agreed() {
    return used.stream().filter(column -> !incidental.contains(column)).toList();
  }

  boolean reads(String key) {
    return rowFields.containsKey(key);
  }

  Set<Column> used() {
    return used;
  }

  /** Returns the keys that have no column and take their default. */
  List<String> defaulted() {
    return defaulted;
  }

  private Map<String, Field> fields(List<Parameter<?>> keys, Mapping given, String prefix) {
    Parameter<?> owner = prefix.isEmpty() ? ownerOfBareColumns(keys, given) : null;
    List<String> names = keys.stream().map(key -> Names.key(key.key())).toList();
    Map<String, Field> fields = new LinkedHashMap<>();
    for (Parameter<?> key : keys) {
      Node value = given.get(key.key());
      String name = prefix + key.key();
      Column column = ownColumn(key, prefix);
      Field field = null;
      if (prefix.isEmpty()) {
        inHand = origins.computeIfAbsent(name, none -> new ArrayList<>());
      }
      if (key.kind() == Kind.GROUP && value == null) {
        field = Field.map(fields(key.parts(), new Mapping(Map.of(), given.place()), name + " "));
      } else if (isSpread(key, value)) {
        Function<@Nullable Column, DistributionColumns> finder =
            own ->
                new DistributionColumns(
                    name,
                    own,
                    table,
                    part -> key.equals(owner) && !names.contains(part),
                    value instanceof Mapping mapping ? mapping.get("type") : null);
        // Another tool's header is the last resort, since an estimate's columns say more.
        boolean isOwn =
            table.has(Column.named(name))
                || finder.apply(null).columns().stream()
                    .allMatch(each -> each.key().equals("type") || each.key().equals("value"));
        DistributionColumns spread = finder.apply(isOwn ? column : null);
        use(spread.columns());
        numeric.addAll(spread.columns());
        spread.report(workspace::note);
        field = spread.columns().isEmpty() ? null : spread;
      } else if (value != null) {
        field = template(value, key, key.kind() != Kind.TEXT);
      } else if (column != null && fits(key, column)) {
        field = column(new ValueColumn(column), key, true);
        if (key.quantity() == Quantity.DURATION
            && key.unit().isEmpty()
            && key.defaultValue().isPresent()) {
          workspace.note(
              "The column %s is read as '%s' (%s). If it means something else, such as a version, rename it.",
              Place.quote(column.name()), name, key.description());
        }
        if (key.kind() == Kind.TEXT
            && key.defaultValue().isPresent()
            && !Schema.EXTRAS.contains(key)) {
          incidental.add(column);
        }
      }
      if (value == null
          && column != null
          && used.contains(column)
          && Schema.element(key).kind() != Kind.TEXT) {
        warnOfUnit(name, column);
      }
      if (field != null) {
        fields.put(key.key(), field);
      } else if (key.defaultValue().isEmpty() && !missing.fills().has(name)) {
        throw table
            .headerPlace()
            .error(
                "There is no column for '%s'. The columns are %s. Rename one, or point to it in"
                    + " the instance file: {file: ..., %s: {column: ...}}.",
                name, Names.list(table.headers()), key.key());
      } else if (key.kind() != Kind.TEXT
          && key.kind() != Kind.LIST
          && !Schema.EXTRAS.contains(key)) {
        defaulted.add(name);
      }
    }
    return fields;
  }

  private void warnOfUnit(String key, Column matched) {
    int column = table.indices(matched)[0];
    String unit = table.unreadUnit(column);
    if (!unit.isEmpty() && !Names.key(table.header(column)).equals(matched.key())) {
      workspace.warn(
          "%s: The column %s is read as '%s', with no regard to %s. If that is right, list it under 'ignore'.",
          table.source(), table.label(column), key, Place.quote(unit));
    }
  }

  /** Returns the column under a key's name, or else under one of its other names. */
  private @Nullable Column ownColumn(Parameter<?> key, String prefix) {
    return Stream.concat(Stream.of(key.key()), key.otherNames().stream())
        .map(name -> Column.named(prefix + name))
        .filter(table::has)
        .findFirst()
        .orElse(null);
  }

  /**
   * Returns whether a column that only shares a key's name is read for it. A history has ids of its
   * own, and a column named like an optional duration may hold versions or dates.
   */
  private boolean fits(Parameter<?> key, Column column) {
    if (key.defaultValue().isEmpty()) {
      return true;
    }
    if (grouped && (Schema.EXTRAS.contains(key) || key.kind() == Kind.TEXT)) {
      return !Schema.EXTRAS.contains(key) && agreesInGroups(column);
    }
    if (key.kind() != Kind.NUMBER || key.quantity() != Quantity.DURATION) {
      return !grouped || Schema.element(key).kind() != Kind.TEXT || agreesInGroups(column);
    }
    return table.rows().stream()
            .map(row -> row.cell(column))
            .allMatch(
                cell ->
                    cell.isMissing()
                        || NumberStyle.isNumber(cell)
                        || TimeScale.isDuration(cell.text()))
        && (!grouped || agreesInGroups(column));
  }

  private boolean agreesInGroups(Column column) {
    Map<String, String> firsts = new HashMap<>();
    return table.rows().stream()
        .allMatch(
            row ->
                row.content(column)
                    .equals(
                        firsts.computeIfAbsent(
                            Names.fold(row.codes(groupBy)), none -> row.content(column))));
  }

  /** Returns whether a key is a distribution of which the instance file gives at most the type. */
  private boolean isSpread(Parameter<?> key, @Nullable Node value) {
    return key.kind() == Kind.DISTRIBUTION
        && !grouped
        && (value == null
            || (value instanceof Mapping mapping
                && mapping.entries().keySet().equals(Set.of("type"))));
  }

  /** Returns the distribution that headers such as "mean" and "sd" describe. */
  private @Nullable Parameter<?> ownerOfBareColumns(List<Parameter<?>> keys, Mapping given) {
    List<Parameter<?>> spread =
        keys.stream().filter(key -> isSpread(key, given.get(key.key()))).toList();
    List<Parameter<?>> open = spread.stream().filter(this::lacksColumns).toList();
    if (open.size() > 1 && open.stream().anyMatch(key -> key.defaultValue().isEmpty())) {
      open = open.stream().filter(key -> key.defaultValue().isEmpty()).toList();
    }
    boolean mustBeUsed =
        List.of("distribution", "sd").stream()
            .anyMatch(name -> table.has(Column.named(name)) && !Schema.names(keys).contains(name));
    List<Parameter<?>> owners = open.isEmpty() && mustBeUsed ? spread : open;
    if (owners.size() > 1 && mustBeUsed) {
      throw table
          .headerPlace()
          .error(
              "Columns such as 'distribution' and 'sd' could describe any of %s. Start their"
                  + " headers with the key, as in '%s sd'.",
              Names.list(Schema.names(owners)), owners.get(1).key());
    }
    return owners.size() == 1 ? owners.get(0) : null;
  }

  private boolean lacksColumns(Parameter<?> key) {
    Column own = Column.named(key.key());
    if (!table.has(own)) {
      return new DistributionColumns(key.key(), null, table, part -> false, null)
          .columns()
          .isEmpty();
    }
    return table.rows().stream()
        .map(tableRow -> tableRow.cell(own).text())
        .anyMatch(
            text ->
                text.isEmpty()
                    ? table.has(Column.named("distribution"))
                    : DistributionColumns.isTypeName(text));
  }

  /**
   * Reads a column for a key, or for a part of a key if that is null.
   *
   * @param mayBeNumber whether such a part may be a number
   */
  private Field column(ValueColumn source, @Nullable Parameter<?> key, boolean mayBeNumber) {
    Column column = source.column();
    use(source.columns());
    if (key != null && key.kind() == Kind.LIST) {
      table.indices(column);
      boolean isText = key.parts().get(0).kind() == Kind.TEXT;
      return Field.list(column, !isText);
    }
    source.columns().forEach(table::index);
    if (key != null && key.quantity() == Quantity.DATE) {
      return Field.date(List.of(column));
    }
    if (source.isDirect() && (key == null ? !mayBeNumber : key.kind() == Kind.TEXT)) {
      return Field.code(column);
    }
    if (source.isDirect()) {
      numeric.add(column);
    }
    if (key != null && key.kind() == Kind.DISTRIBUTION && grouped) {
      History history = new History(options, groupBy, source);
      return entry -> history.empirical(entry, key.range(), workspace);
    }
    return Field.value(source);
  }

  /** Fills in the references of a value from the instance file. */
  private Field template(Node value, @Nullable Parameter<?> key, boolean numeric) {
    ValueColumn source =
        key != null
                && key.kind() == Kind.GROUP
                && value instanceof Mapping group
                && !group.has("column")
            ? null
            : reference(value);
    if (source != null) {
      if (!grouped && ((Mapping) value).spelledAs(History.KEYS).has("type")) {
        throw value.error(
            "Each row holds a single observation. Add 'groupBy' to gather them, or name their 'file'.");
      }
      return column(source, key, numeric);
    }
    if (value instanceof Sequence sequence) {
      List<Field> fields = sequence.nodes().stream().map(n -> template(n, null, numeric)).toList();
      return entry ->
          new Sequence(fields.stream().map(field -> filled(field, entry)).toList(), value.place());
    }
    if (!(value instanceof Mapping mapping)) {
      return entry -> value;
    }
    if (key != null
        && mapping.entries().size() == 1
        && (mapping.has("sum") || mapping.has("join"))) {
      List<Column> parts = RowFilter.columns(mapping.entries().values().iterator().next());
      parts.forEach(table::index);
      use(parts);
      return mapping.has("sum") ? Field.sum(parts) : Field.date(parts);
    }
    Map<String, Node> byName = RowTable.byName(mapping);
    Map<String, Field> fields = new LinkedHashMap<>();
    if (byName != null) {
      byName.forEach((name, node) -> fields.put(name, template(node, key, numeric)));
      return entry -> fields.getOrDefault(Names.fold(entry.name()), none -> null).read(entry);
    }
    mapping
        .entries()
        .forEach(
            (name, node) -> {
              Field field = template(node, null, numeric && !History.KEYS.contains(name));
              // A condition that vanished with its empty cell would select every row.
              fields.put(name, numeric ? field : entry -> filled(field, entry));
            });
    Field whole = Field.map(fields);
    List<String> referring =
        fields.keySet().stream()
            .filter(name -> reference(Objects.requireNonNull(mapping.get(name))) != null)
            .toList();
    // A distribution is missing if all that it takes from the row is, but for the optional parts.
    boolean needsRow =
        key != null
            && key.kind() == Kind.DISTRIBUTION
            && !List.of("min", "max", "value").containsAll(referring);
    return !needsRow
        ? whole
        : entry ->
            whole.read(entry) instanceof Mapping read && referring.stream().anyMatch(read::has)
                ? read
                : null;
  }

  private static Node filled(Field field, RowGroup entry) {
    Node node = field.read(entry);
    if (node == null) {
      throw new MissingValue(entry.place(), "A cell that the instance file refers to is empty.");
    }
    return node;
  }
}
