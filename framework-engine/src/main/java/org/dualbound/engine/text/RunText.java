package org.dualbound.engine.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dualbound.api.Explanation;
import org.dualbound.api.Sense;
import org.dualbound.api.Timeline;
import org.dualbound.engine.result.BoundResult;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Certificate.Sampling;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.result.PolicyResult;
import org.dualbound.engine.text.Table.Figure;

/** A certificate for a person to read: its verdict, its tables, and how to read them. */
public final class RunText {
  private static final int EXPLANATION_ROWS = 20;

  private final Certificate certificate;
  private final Figures figures;
  private final Verdict verdict;

  private final String moreRows;

  /** Lays out a certificate. The last words say where the rows of a long table can be had. */
  public RunText(Certificate certificate, String whereRows) {
    moreRows = "; " + whereRows;
    this.certificate = certificate;
    figures = new Figures(certificate);
    verdict = new Verdict(certificate, figures);
  }

  /** Returns the rounding of this run. */
  public Figures figures() {
    return figures;
  }

  /** Returns the answer in a sentence. */
  public String verdict() {
    return verdict.sentence();
  }

  /** Returns a sentence for each policy that is shown to be worse than the recommended one. */
  private List<String> savings() {
    List<String> sentences = new ArrayList<>();
    certificate
        .policies()
        .forEach(
            (id, policy) ->
                policy
                    .saving()
                    .filter(saving -> saving.atLeast() > 0)
                    .ifPresent(
                        saving ->
                            sentences.add(
                                "Switching from %s to %s %s %s."
                                    .formatted(
                                        id,
                                        saving.to(),
                                        gains() ? "gains" : "saves",
                                        figures.estimate(saving.value())))));
    return sentences;
  }

  /** Returns when the recommended policy's last task ends, if it has tasks. */
  private Optional<String> finish() {
    String id = certificate.gap().policy();
    return figures
        .policy(id)
        .timeline()
        .map(Timeline::finish)
        .map(
            finish ->
                "Under %s, everything is finished by %s in half of all cases, by %s in 80%%, and by %s in 95%%."
                    .formatted(
                        id,
                        Digits.significant(finish.median(), 4),
                        Digits.significant(finish.p80(), 4),
                        Digits.significant(finish.p95(), 4)));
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
                        new Figure(figures.value(policy)),
                        policy
                            .saving()
                            .<Object>map(saving -> new Figure(figures.leastLoss(saving)))
                            .orElse(""),
                        figures.hasBound() ? claim(figures.lossAmount(policy.gap())) : "",
                        figures.hasBound() && figures.hasShares(id)
                            ? claim(figures.loss(policy.gap()))
                            : "",
                        policy.gap().bound())));
    String value = gains() ? "Earns" : "Costs";
    return new Table(
            List.of("Policy", value, "Loses at least", "Loses at most", "Share", "By bound"), rows)
        .withoutEmptyColumns();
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
    // Bounds that are the same share a row.
    Map<List<Object>, List<String>> twins = new LinkedHashMap<>();
    certificate
        .bounds()
        .forEach(
            (id, bound) ->
                twins
                    .computeIfAbsent(
                        List.of(
                            bound.value().exact() ? id : bound,
                            Optional.ofNullable(certificate.guarantees().get(id))),
                        unused -> new ArrayList<>())
                    .add(id));
    return new Table(
        columns, twins.values().stream().map(ids -> row(ids).subList(0, columns.size())).toList());
  }

  private List<Object> row(List<String> ids) {
    BoundResult bound = figures.bound(ids.get(0));
    Estimate guarantee = certificate.guarantees().get(ids.get(0));
    return List.of(
        String.join(" = ", ids),
        new Figure(figures.estimate(bound.value())),
        claim(figures.limit(bound)),
        new Figure(Digits.percentAtLeast(bound.solvedShare())),
        new Figure(figures.amount(bound.slack())),
        guarantee == null ? "" : new Figure(figures.estimate(guarantee)));
  }

  /** Returns a limit, unless the run is too short to support one. */
  public Figure claim(String limit) {
    return new Figure(verdict.certifies() ? limit : Digits.UNKNOWN);
  }

  /** Returns how to read the tables. */
  public String legend() {
    StringBuilder legend = new StringBuilder();
    boolean sampled =
        Stream.concat(
                certificate.policies().values().stream().map(PolicyResult::value),
                certificate.bounds().values().stream().map(BoundResult::value))
            .anyMatch(estimate -> !estimate.exact());
    if (sampled && certificate.sampling() != Sampling.ENUMERATED) {
      legend.append(
          "± gives a "
              + Digits.level(certificate.confidence())
              + " interval. Losses are measured path by path, which is sharper than subtracting two means. ");
    }
    if (certificate.policies().size() > 1) {
      legend.append(
          "A policy loses at least what switching to " + certificate.gap().policy() + " wins. ");
    }
    if (figures.hasBound()) {
      legend.append(
          "The true loss may be smaller than the most: a gap includes the bound's own distance from the optimum.");
    }
    if (certificate.bounds().values().stream().anyMatch(bound -> bound.solvedShare() < 1)) {
      legend.append(
          " Where an inner problem was not solved, a proven bound on it was used; slack is the most that this cost.");
    }
    if (!certificate.guarantees().isEmpty()) {
      legend.append(
          " A guarantee is a theorem's limit on the gap of the policy that it was proved for.");
    }
    return legend.toString().strip();
  }

  /** Returns the certificate's notes, and the weights of any mix. */
  public List<String> notes() {
    return Stream.concat(certificate.notes().stream(), mixes().stream()).toList();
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

  /** Returns how many paths were run, and where they came from. */
  public String source() {
    return certificate.paths() == 0
        ? "no paths needed"
        : verdict.paths()
            + switch (certificate.sampling()) {
              case RANDOM -> " drawn at random";
              case ENUMERATED -> " enumerated";
              case SCENARIOS -> " given";
            };
  }

  private boolean gains() {
    return certificate.sense() == Sense.MAXIMIZE;
  }

  /**
   * Returns the whole text.
   *
   * @param warnings what must stand beside the verdict
   * @param remarks what belongs under the tables
   */
  public String render(List<String> warnings, List<String> remarks, List<String> notes) {
    Text text = new Text().line(verdict());
    warnings.forEach(warning -> text.paragraph("Warning: ", warning));
    text.block().table("", policies());
    if (figures.hasBound()) {
      text.block().table("", bounds());
    }
    if (!remarks.isEmpty()) {
      text.block();
      remarks.forEach(text::line);
    }
    text.block().paragraph("", legend());
    String best = certificate.gap().policy();
    figures.policy(best).explanation().ifPresent(explanation -> explain(text, best, explanation));
    text.notes(notes.stream().filter(note -> !warnings.contains(note)).toList());
    text.block()
        .line(
            certificate.problem()
                + ", "
                + source()
                + ", seed "
                + certificate.seed()
                + (certificate.gap().exact() && certificate.sampling() == Sampling.RANDOM
                    ? "; the verdict does not rest on them"
                    : ""));
    return text.toString();
  }

  /** Returns what a reader acts on besides the verdict: what switching wins, and when work ends. */
  public List<String> remarks() {
    return Stream.concat(savings().stream(), finish().stream()).toList();
  }

  private void explain(Text text, String policy, Explanation explanation) {
    text.block().line("What " + policy + " does").paragraph("  ", explanation.summary());
    if (!explanation.rows().isEmpty()) {
      Table table = new Table(explanation.columns(), explanation.rows());
      text.block().table("  ", table.head(EXPLANATION_ROWS));
      int more = table.rows().size() - EXPLANATION_ROWS;
      if (more > 0) {
        text.line("  ... and " + Digits.count(more, "more row") + moreRows);
      }
    }
  }
}
