package org.dualbound.app.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dualbound.api.Explanation;
import org.dualbound.api.Sense;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.BoundResult;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.text.Digits;
import org.dualbound.engine.text.Figures;
import org.dualbound.engine.text.Table;
import org.dualbound.engine.text.Table.Figure;
import org.dualbound.engine.text.Text;
import org.dualbound.engine.text.Verdict;

/** The result of {@code run}, and the parts of it that the text and the report share. */
public final class RunOutput implements Output {
  private static final int EXPLANATION_ROWS = 20;

  private final Certificate certificate;
  private final Settings settings;
  private final List<String> inputNotes;
  private final Figures figures;
  private final Verdict verdict;

  /** Creates the output, with the remarks that came from reading the instance. */
  public RunOutput(Certificate certificate, Settings settings, List<String> inputNotes) {
    this.certificate = certificate;
    this.settings = settings;
    this.inputNotes = List.copyOf(inputNotes);
    this.figures = new Figures(certificate);
    this.verdict = new Verdict(certificate, figures);
  }

  /** Returns the unrounded result. */
  public Certificate certificate() {
    return certificate;
  }

  /** Returns the rounding of this run. */
  public Figures figures() {
    return figures;
  }

  /** Returns the answer in a sentence. */
  public String verdict() {
    return verdict.sentence();
  }

  /** Returns each policy with its own best certificate. */
  public Table policies() {
    List<List<Object>> rows = new ArrayList<>();
    certificate
        .policies()
        .forEach(
            (id, policy) ->
                rows.add(
                    List.of(
                        id,
                        new Figure(figures.estimate(policy.value())),
                        claim(figures.lossAmount(policy.gap())),
                        figures.hasShares(id) ? claim(figures.loss(policy.gap())) : "",
                        policy.gap().bound())));
    String value = gains() ? "Earns" : "Costs";
    return new Table(List.of("Policy", value, "Loses at most", "Share", "By bound"), rows);
  }

  /** Returns each bound, with its guarantee if the run has any. */
  public Table bounds() {
    List<String> columns =
        new ArrayList<>(
            List.of("Bound", "Estimate", gains() ? "Optimum at most" : "Optimum at least"));
    columns.addAll(List.of("Solved", "Slack"));
    if (!certificate.guarantees().isEmpty()) {
      columns.add("Guarantee");
    }
    List<List<Object>> rows = new ArrayList<>();
    certificate
        .bounds()
        .forEach((id, bound) -> rows.add(row(id, bound).subList(0, columns.size())));
    return new Table(columns, rows);
  }

  private List<Object> row(String id, BoundResult bound) {
    Estimate guarantee = certificate.guarantees().get(id);
    return List.of(
        id,
        new Figure(figures.estimate(bound.value())),
        claim(figures.limit(bound)),
        new Figure(Digits.percentAtLeast(bound.solvedShare())),
        new Figure(figures.amount(bound.slack())),
        guarantee == null ? "" : new Figure(figures.estimate(guarantee)));
  }

  /** Returns a limit, unless the run is too short to support one. */
  Figure claim(String limit) {
    return new Figure(verdict.certifies() ? limit : Digits.UNKNOWN);
  }

  /** Returns how to read the tables. */
  public String legend() {
    StringBuilder legend = new StringBuilder();
    if (certificate.sampling() != Sampling.ENUMERATED) {
      legend.append(
          "± gives a "
              + Digits.level(certificate.confidence())
              + " interval. Losses are measured path by path, which is sharper than subtracting two means. ");
    }
    legend.append(
        "The true loss may be smaller: a gap includes the bound's own distance from the optimum.");
    if (certificate.bounds().values().stream().anyMatch(bound -> bound.solvedShare() < 1)) {
      legend.append(
          " Where an inner problem was not solved, a proven bound on it was used; slack is the most that this cost.");
    }
    if (!certificate.guarantees().isEmpty()) {
      legend.append(
          " A guarantee is a theorem's limit on the gap of the policy that it was proved for.");
    }
    return legend.toString();
  }

  @Override
  public List<String> notes() {
    return Stream.of(inputNotes, certificate.notes(), mixes())
        .flatMap(List::stream)
        .map(Flags::in)
        .distinct()
        .toList();
  }

  private List<String> mixes() {
    List<String> notes = new ArrayList<>();
    certificate
        .bounds()
        .forEach(
            (id, bound) -> {
              List<String> terms = new ArrayList<>();
              bound
                  .weights()
                  .forEach((part, weight) -> terms.add(Digits.brief(weight) + " × " + part));
              if (!terms.isEmpty()) {
                notes.add("The penalty '" + id + "' is " + String.join(" + ", terms) + ".");
              }
            });
    return notes;
  }

  /** Returns what it takes to repeat the run, by name. */
  public Map<String, String> provenance() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("problem", certificate.problem());
    facts.put("paths", source());
    facts.put("seed", Long.toString(certificate.seed()));
    RunData.settings(settings)
        .members()
        .forEach(
            (key, value) -> {
              if (value != null) {
                facts.put(key, Table.display(value));
              }
            });
    return facts;
  }

  private String source() {
    return verdict.paths()
        + switch (certificate.sampling()) {
          case RANDOM -> " drawn at random";
          case ENUMERATED -> " enumerated";
          case SCENARIOS -> " given";
        };
  }

  private boolean gains() {
    return certificate.sense() == Sense.MAXIMIZE;
  }

  @Override
  public String text() {
    Text text = new Text().line(verdict());
    text.block().table("", policies());
    text.block().table("", bounds());
    text.block().paragraph("", legend());
    String best = certificate.gap().policy();
    Optional<Explanation> explanation = figures.policy(best).explanation();
    if (explanation.isPresent()) {
      explain(text, best, explanation.get());
    }
    text.notes(notes());
    text.block().line(certificate.problem() + ", " + source() + ", seed " + certificate.seed());
    return text.toString();
  }

  private static void explain(Text text, String policy, Explanation explanation) {
    text.block().line("What " + policy + " does").paragraph("  ", explanation.summary());
    if (!explanation.rows().isEmpty()) {
      Table table = new Table(explanation.columns(), explanation.rows());
      text.block().table("  ", table.head(EXPLANATION_ROWS));
      int more = table.rows().size() - EXPLANATION_ROWS;
      if (more > 0) {
        text.line("  ... and " + Digits.count(more, "more row") + "; --format json has them all.");
      }
    }
  }

  @Override
  public Json json() {
    return RunData.json(certificate, settings, verdict(), notes());
  }

  @Override
  public Table csv() {
    return RunData.csv(certificate);
  }
}
