package org.dualbound.app.output;

import java.util.List;
import org.dualbound.engine.result.Conformance;
import org.dualbound.engine.result.Conformance.Finding;
import org.dualbound.engine.result.Conformance.Status;
import org.dualbound.engine.text.Digits;
import org.dualbound.engine.text.Table;
import org.dualbound.engine.text.Text;

/**
 * The result of {@code check}.
 *
 * @param problem the problem's id
 * @param conformance the findings
 * @param notes the remarks from reading the instance
 */
public record CheckOutput(String problem, Conformance conformance, List<String> notes)
    implements Output {
  @Override
  public String text() {
    long failed = count(Status.FAILED);
    Text text = new Text();
    text.line(
        (failed == 0 ? "No check failed" : Digits.count(failed, "check") + " failed")
            + ": "
            + count(Status.PASSED)
            + " passed and "
            + count(Status.SKIPPED)
            + " skipped.");
    for (Status status : List.of(Status.FAILED, Status.SKIPPED, Status.PASSED)) {
      if (count(status) > 0) {
        text.block();
      }
      String label =
          switch (status) {
            case FAILED -> "FAILED   ";
            case SKIPPED -> "skipped  ";
            case PASSED -> "passed   ";
          };
      for (Finding finding : findings(status)) {
        String detail =
            Flags.in(finding.detail()).isEmpty() ? "" : " (" + Flags.in(finding.detail()) + ")";
        text.paragraph(label, finding.subject() + ": " + finding.check() + detail);
      }
    }
    return text.notes(notes).toString();
  }

  private List<Finding> findings(Status status) {
    return conformance.findings().stream().filter(finding -> finding.status() == status).toList();
  }

  private long count(Status status) {
    return findings(status).size();
  }

  @Override
  public Json json() {
    return new Json()
        .put("problem", problem)
        .put("passed", conformance.failures().isEmpty())
        .put("findings", rows())
        .put("notes", notes);
  }

  @Override
  public Table csv() {
    return Json.table(List.of("status", "subject", "check", "detail"), rows());
  }

  private List<Json> rows() {
    return conformance.findings().stream()
        .map(
            finding ->
                new Json()
                    .put("status", finding.status())
                    .put("subject", finding.subject())
                    .put("check", finding.check())
                    .put("detail", Flags.in(finding.detail())))
        .toList();
  }
}
