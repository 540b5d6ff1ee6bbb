package org.dualbound.app.output;

import java.util.List;
import org.dualbound.api.Bracket;
import org.dualbound.api.Optimum;
import org.dualbound.api.Sense;
import org.dualbound.engine.result.Solution;
import org.dualbound.engine.text.Digits;
import org.dualbound.engine.text.Table;
import org.dualbound.engine.text.Text;

/**
 * The result of {@code exact}.
 *
 * @param problem the problem's id
 * @param sense whether the optimum is a gain or a cost
 * @param solution what was proven, whose value is shown only if it is settled
 * @param notes the remarks from reading and solving the instance
 */
public record ExactOutput(String problem, Sense sense, Solution solution, List<String> notes)
    implements Output {
  private Optimum optimum() {
    return solution.optimum();
  }

  private Bracket bracket() {
    return solution.bracket();
  }

  /** Returns whether the bracket is too narrow to show in ten digits. */
  private boolean isPoint() {
    return bracket().width() <= 1e-11 * Math.abs(optimum().value());
  }

  @Override
  public String text() {
    String verb = sense == Sense.MAXIMIZE ? "earns " : "costs ";
    Text text = new Text().line("An optimal policy " + verb + value() + ".");
    if (solution.settled() && !isPoint()) {
      text.line("Proven limits: " + limits());
    }
    return text.line(
            (solution.settled() ? "First action: " : "First action of the best policy found: ")
                + optimum().firstAction())
        .line("States solved: " + Digits.count(optimum().states()))
        .notes(notes)
        .toString();
  }

  private String value() {
    if (solution.settled()) {
      return Digits.significant(optimum().value(), isPoint() ? 10 : 8);
    }
    // Asking for a fine detail gives seven digits.
    Digits digits = Digits.resolving(optimum().value(), 1e-6 * Math.abs(optimum().value()));
    if (bracket().upper() == Double.POSITIVE_INFINITY) {
      return "at least " + digits.toward(-1, bracket().lower());
    }
    return bracket().lower() == Double.NEGATIVE_INFINITY
        ? "at most " + digits.toward(1, bracket().upper())
        : "from " + limits();
  }

  private String limits() {
    Digits digits = Digits.resolving(optimum().value(), bracket().width() / 10);
    return digits.toward(-1, bracket().lower()) + " to " + digits.toward(1, bracket().upper());
  }

  @Override
  public Json json() {
    return new Json()
        .put("problem", problem)
        .put("sense", sense)
        .put("optimum", solution.settled() ? optimum().value() : Double.NaN)
        .put("firstAction", optimum().firstAction())
        .put("states", optimum().states())
        .put("exact", solution.settled())
        .put("lower", bracket().lower())
        .put("upper", bracket().upper())
        .put("notes", notes);
  }

  @Override
  public Table csv() {
    return Json.table(
        List.of("problem", "sense", "optimum", "firstAction", "states", "exact", "lower", "upper"),
        List.of(json()));
  }
}
