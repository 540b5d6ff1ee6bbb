package org.dualbound.app.output;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.dualbound.api.Explanation;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.text.Digits;
import org.dualbound.engine.text.Table;
import org.dualbound.engine.text.Text;

/**
 * The result of {@code read}.
 *
 * @param instance the values, converted and with their tables read in
 * @param tables the keys first, and then whatever else was understood
 * @param input the remarks from reading
 */
public record ReadOutput(Instance instance, List<Explanation> tables, InputRemarks input)
    implements Output {
  private static final int MOST_ROWS = 40;
  private static final int WIDEST_CELL = 60;

  @Override
  public String text() {
    Text text = new Text().line("Problem: " + instance.problem());
    input.warnings().forEach(warning -> text.paragraph("Warning: ", warning));
    tables.forEach(table -> add(text, table.summary(), new Table(table.columns(), table.rows())));
    instance
        .values()
        .forEach(
            (key, value) -> {
              if (value instanceof List<?> rows && !rows.isEmpty() && rows.get(0) instanceof Map) {
                add(
                    text,
                    "The rows of '" + key + "'",
                    rows(rows.stream().<Map<?, ?>>map(row -> (Map<?, ?>) row).toList()));
              }
            });
    return text.notes(input.notes()).toString();
  }

  private static Table rows(List<Map<?, ?>> rows) {
    List<String> columns =
        Stream.concat(
                Stream.of("name"),
                rows.stream().flatMap(row -> row.keySet().stream().map(String::valueOf)))
            .distinct()
            .toList();
    return new Table(
            columns,
            rows.stream()
                .map(
                    row ->
                        columns.stream()
                            .<Object>map(key -> Objects.toString(row.get(key), ""))
                            .toList())
                .toList())
        .withoutEmptyColumns();
  }

  private static void add(Text text, String title, Table table) {
    List<List<Object>> shown =
        table.head(MOST_ROWS).rows().stream()
            .map(
                row ->
                    row.stream()
                        .map(
                            cell ->
                                cell.toString().length() > WIDEST_CELL
                                    ? cell.toString().substring(0, WIDEST_CELL) + "..."
                                    : cell)
                        .toList())
            .toList();
    text.block().line(title).table("  ", new Table(table.columns(), shown));
    if (table.rows().size() > MOST_ROWS) {
      text.line(
          "  ... and %s; --format json has them all."
              .formatted(Digits.count(table.rows().size() - MOST_ROWS, "more row")));
    }
  }

  @Override
  public Json json() {
    return new Json()
        .put("problem", instance.problem())
        .put("unit", input.unit())
        .put("values", plain(instance.values()))
        .put(
            "tables",
            tables.stream()
                .map(
                    table ->
                        new Json()
                            .put("title", table.summary())
                            .put("columns", table.columns())
                            .put("rows", table.rows()))
                .toList())
        .put("warnings", input.warnings())
        .put("notes", input.notes());
  }

  private static Object plain(Object value) {
    if (value instanceof Map<?, ?> map) {
      Json json = new Json();
      map.forEach((key, each) -> json.put(key.toString(), plain(each)));
      return json;
    }
    return value instanceof List<?> list ? list.stream().map(ReadOutput::plain).toList() : value;
  }

  @Override
  public Table csv() {
    return tables.stream()
        .findFirst()
        .map(keys -> new Table(keys.columns(), keys.rows()))
        .orElse(new Table(List.of("key"), List.of()));
  }

  @Override
  public List<String> notes() {
    return Stream.concat(input.warnings().stream(), input.notes().stream()).toList();
  }
}
