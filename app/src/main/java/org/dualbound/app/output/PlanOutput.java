package org.dualbound.app.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.dualbound.engine.result.Plan;
import org.dualbound.engine.text.Digits;
import org.dualbound.engine.text.Table;
import org.dualbound.engine.text.Text;

/**
 * The result of {@code run --explain}.
 *
 * @param problem the problem's id
 * @param plan what a run would do
 */
public record PlanOutput(String problem, Plan plan) implements Output {
  @Override
  public String text() {
    List<List<Object>> rows = new ArrayList<>();
    for (Plan.Step step : plan.steps()) {
      rows.add(
          List.of(
              step.name(),
              step.status().name().toLowerCase(Locale.ROOT).replace('_', ' '),
              step.share() > 0 ? new Table.Figure(Digits.level(step.share())) : "",
              Flags.in(step.reason())));
    }
    return new Text()
        .line("The plan for this instance of '" + problem + "'. Nothing was run.")
        .block()
        .table("", new Table(List.of("Step", "Status", "Budget", "Why"), rows))
        .toString();
  }

  @Override
  public Json json() {
    return new Json().put("problem", problem).put("plan", steps(plan));
  }

  @Override
  public Table csv() {
    return Json.table(List.of("name", "status", "share", "reason"), steps(plan));
  }

  static List<Json> steps(Plan plan) {
    return plan.steps().stream()
        .map(
            step ->
                new Json()
                    .put("name", step.name())
                    .put("status", step.status())
                    .put("share", step.share())
                    .put("reason", Flags.in(step.reason())))
        .toList();
  }
}
