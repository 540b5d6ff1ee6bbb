package org.dualbound.app.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.Parameter.Kind;
import org.dualbound.app.input.Node.Mapping;
import org.dualbound.app.input.Node.Sequence;
import org.dualbound.app.input.SourceTable.Column;
import org.jspecify.annotations.Nullable;

/**
 * Matches the keys of a problem's rows to the columns of one table. A key takes the column of its
 * own name, unless the instance file gives it a value, which may refer to columns.
 */
final class Layout {
  private final SourceTable table;
  private final boolean grouped;
  private final Workspace workspace;
  private final Set<Column> used = new LinkedHashSet<>();
  private final List<String> defaulted = new ArrayList<>();
  private final Map<String, Field> rowFields;
  private final Field row;

  /**
   * Finds the columns.
   *
   * @param given the values that the instance file sets for every row
   * @param grouped whether an entry is a group of rows, whose cells are observations
   */
  Layout(
      List<Parameter<?>> keys,
      Mapping given,
      SourceTable table,
      boolean grouped,
      Workspace workspace) {
    this.table = table;
    this.grouped = grouped;
    this.workspace = workspace;
    rowFields = fields(keys, given, "");
    row = Field.map(rowFields);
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
    Column column = reference(node);
    if (column != null) {
      columns.add(column);
    } else if (node instanceof Mapping mapping) {
      mapping.entries().values().forEach(value -> addReferences(value, columns));
    } else if (node instanceof Sequence sequence) {
      sequence.nodes().forEach(element -> addReferences(element, columns));
    }
  }

  /** Returns the column of {@code {column: NAME}}, unless it is a column of another file. */
  private static @Nullable Column reference(Node node) {
    if (node instanceof Mapping written) {
      Mapping mapping = written.spelledAs(History.KEYS);
      Node name = mapping.get("column");
      if (name != null && !mapping.has("file")) {
        History.requireEmpirical(mapping.limitedTo(List.of("type", "column")));
        return Column.named(name.text());
      }
    }
    return null;
  }

  Mapping read(RowGroup entry) {
    return row.read(entry) instanceof Mapping mapping
        ? mapping
        : new Mapping(Map.of(), entry.place());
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
      Column own = Column.named(prefix + key.key());
      Column column =
          table.has(own)
              ? own
              : key.otherNames().stream()
                  .map(other -> Column.named(prefix + other))
                  .filter(table::has)
                  .findFirst()
                  .orElse(own);
      Field field = null;
      if (key.kind() == Kind.GROUP && value == null) {
        field =
            Field.map(
                fields(key.parts(), new Mapping(Map.of(), given.place()), column.name() + " "));
      } else if (isSpread(key, value)) {
        DistributionColumns spread =
            new DistributionColumns(
                column.name(),
                table,
                part -> key.equals(owner) && !names.contains(part),
                value instanceof Mapping mapping ? mapping.get("type") : null);
        used.addAll(spread.columns());
        field = spread.columns().isEmpty() ? null : spread;
      } else if (value != null) {
        field = template(value, key, key.kind() != Kind.TEXT);
      } else if (table.has(column) && !(grouped && Schema.EXTRAS.contains(key))) {
        field = column(column, key, true);
      }
      if (field != null) {
        fields.put(key.key(), field);
      } else if (key.defaultValue().isEmpty()) {
        throw table
            .headerPlace()
            .error(
                ("There is no column for '%s'. The columns are %s. Rename one, or point to it in"
                        + " the instance file: {file: ..., %s: {column: ...}}.")
                    .formatted(column.name(), Names.list(table.headers()), key.key()));
      } else if (!Schema.EXTRAS.contains(key)) {
        defaulted.add(column.name());
      }
    }
    return fields;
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
              ("Columns such as 'distribution' and 'sd' could describe any of %s. Start their"
                      + " headers with the key, as in '%s sd'.")
                  .formatted(Names.list(Schema.names(owners)), owners.get(1).key()));
    }
    return owners.size() == 1 ? owners.get(0) : null;
  }

  private boolean lacksColumns(Parameter<?> key) {
    Column own = Column.named(key.key());
    if (!table.has(own)) {
      return new DistributionColumns(key.key(), table, part -> false, null).columns().isEmpty();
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
   * @param numeric whether such a part may be a number
   */
  private Field column(Column column, @Nullable Parameter<?> key, boolean numeric) {
    table.index(column);
    used.add(column);
    if (key == null) {
      return Field.cell(column, numeric);
    }
    if (key.kind() == Kind.DISTRIBUTION && grouped) {
      return entry -> History.empirical(entry.rows(), column, key.range(), workspace);
    }
    return key.kind() == Kind.LIST
        ? Field.list(column, key.parts().get(0).kind() != Kind.TEXT)
        : Field.cell(column, key.kind() != Kind.TEXT);
  }

  /** Fills in the references of a value from the instance file. */
  private Field template(Node value, @Nullable Parameter<?> key, boolean numeric) {
    Column column = reference(value);
    if (column != null) {
      if (!grouped && ((Mapping) value).entries().size() > 1) {
        throw value
            .place()
            .error(
                "Each row holds a single observation. Add 'groupBy' to gather them, or name their 'file'.");
      }
      return column(column, key, numeric);
    }
    if (value instanceof Sequence sequence) {
      List<Field> fields = sequence.nodes().stream().map(n -> template(n, null, numeric)).toList();
      return entry ->
          new Sequence(fields.stream().map(field -> filled(field, entry)).toList(), value.place());
    }
    if (!(value instanceof Mapping mapping)) {
      return entry -> value;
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
    return Field.map(fields);
  }

  private static Node filled(Field field, RowGroup entry) {
    Node node = field.read(entry);
    if (node == null) {
      throw entry.place().error("A cell that the instance file refers to is empty. Fill it in.");
    }
    return node;
  }
}
