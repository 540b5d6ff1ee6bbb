package org.dualbound.app.output;

import java.util.ArrayList;
import java.util.List;
import org.dualbound.engine.result.Catalog;
import org.dualbound.engine.result.Catalog.Entry;
import org.dualbound.engine.result.Catalog.Problem;
import org.dualbound.engine.text.Table;
import org.dualbound.engine.text.Text;

/**
 * The result of {@code list}.
 *
 * @param catalog the plugins that were found
 */
public record ListOutput(Catalog catalog) implements Output {
  @Override
  public String text() {
    if (catalog.problems().isEmpty()) {
      return "No problems were found. Name a plugin with --plugins.\n";
    }
    Text text = new Text();
    for (Problem problem : catalog.problems()) {
      Entry entry = problem.entry();
      text.block().line(entry.id() + " (" + entry.origin() + "): " + entry.description());
      List<Json> rows = rows(problem);
      List<String> columns = List.of("kind", "id", "origin", "description");
      Table parts = Json.table(columns, rows.subList(1, rows.size()));
      text.table("  ", new Table(List.of("Kind", "Id", "From", "Description"), parts.rows()));
    }
    return text.toString();
  }

  @Override
  public Json json() {
    return new Json()
        .put("problems", catalog.problems().stream().map(ListOutput::problem).toList())
        .put("faults", catalog.faults());
  }

  @Override
  public Table csv() {
    return Json.table(
        List.of("problem", "kind", "id", "origin", "description"),
        catalog.problems().stream().flatMap(problem -> rows(problem).stream()).toList());
  }

  static Json problem(Problem problem) {
    return entry(problem.entry())
        .put("policies", problem.policies().stream().map(ListOutput::entry).toList())
        .put("penalties", problem.penalties().stream().map(ListOutput::entry).toList());
  }

  private static List<Json> rows(Problem problem) {
    List<Json> rows = new ArrayList<>();
    rows.add(entry(problem.entry()).put("kind", "problem"));
    problem.policies().forEach(policy -> rows.add(entry(policy).put("kind", "policy")));
    problem.penalties().forEach(penalty -> rows.add(entry(penalty).put("kind", "penalty")));
    rows.forEach(row -> row.put("problem", problem.entry().id()));
    return rows;
  }

  private static Json entry(Entry entry) {
    return new Json()
        .put("id", entry.id())
        .put("description", entry.description())
        .put("origin", entry.origin());
  }
}
