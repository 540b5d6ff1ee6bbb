package org.dualbound.app.output;

import java.util.List;
import org.dualbound.api.Optimum;
import org.dualbound.api.Sense;
import org.dualbound.engine.text.Digits;
import org.dualbound.engine.text.Table;
import org.dualbound.engine.text.Text;

/**
 * The result of {@code exact}.
 *
 * @param problem the problem's id
 * @param sense whether the optimum is a gain or a cost
 * @param optimum the solution
 * @param notes the remarks from reading the instance
 */
public record ExactOutput(String problem, Sense sense, Optimum optimum, List<String> notes)
    implements Output {
  @Override
  public String text() {
    String verb = sense == Sense.MAXIMIZE ? "earns " : "costs ";
    return new Text()
        .line("An optimal policy " + verb + Digits.significant(optimum.value(), 10) + ".")
        .line("First action: " + optimum.firstAction())
        .line("States solved: " + Digits.count(optimum.states()))
        .notes(notes)
        .toString();
  }

  @Override
  public Json json() {
    return new Json()
        .put("problem", problem)
        .put("sense", sense)
        .put("optimum", optimum.value())
        .put("firstAction", optimum.firstAction())
        .put("states", optimum.states())
        .put("notes", notes);
  }

  @Override
  public Table csv() {
    return Json.table(
        List.of("problem", "sense", "optimum", "firstAction", "states"), List.of(json()));
  }
}
