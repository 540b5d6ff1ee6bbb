package org.dualbound.app.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.result.Gap;
import org.dualbound.engine.text.Digits;
import org.dualbound.engine.text.Figures;
import org.dualbound.engine.text.Table;
import org.dualbound.engine.text.Table.Figure;
import org.dualbound.engine.text.Text;
import org.dualbound.engine.text.Verdict;

/**
 * The result of {@code sweep}.
 *
 * @param key the key that was varied, if any
 * @param steps the steps that were run; at least one
 * @param planned how many steps were asked for
 * @param penalties the problem's penalties, its main one first
 */
public record SweepOutput(
    Optional<String> key, List<SweepStep> steps, int planned, List<String> penalties)
    implements Output {
  private static final List<String> COLUMNS =
      List.of(
          "scale",
          "key",
          "value",
          "policy",
          "policyMean",
          "policyStdError",
          "unpenalizedGap",
          "unpenalizedStdError",
          "unpenalizedRelative",
          "bound",
          "penalizedGap",
          "penalizedStdError",
          "penalizedRelative",
          "guaranteeOf",
          "guarantee",
          "guaranteeRelative",
          "upper",
          "relativeUpper",
          "paths",
          "seed",
          "partial",
          "trustworthy");

  /** Returns whether the sweep was stopped before its end. */
  public boolean partial() {
    return steps.size() < planned || last().run().certificate().partial();
  }

  /** Returns the last step that was run. */
  public SweepStep last() {
    return steps.get(steps.size() - 1);
  }

  /** Returns the penalty whose guarantee is shown: one for all steps, so that they compare. */
  public Optional<String> guaranteed() {
    return penalties.stream()
        .filter(id -> steps.stream().anyMatch(step -> step.guarantee(id).isPresent()))
        .findFirst();
  }

  /** Returns the guarantee to show at a step. */
  public Optional<Estimate> guarantee(SweepStep step) {
    return guaranteed().flatMap(step::guarantee);
  }

  /**
   * Returns the guarantee's penalty if another is tighter at some step. The tightest bound can
   * change from step to step, so this one's gap is shown too.
   */
  public Optional<String> outdone() {
    return guaranteed()
        .filter(id -> steps.stream().anyMatch(step -> !step.penalized().equals(step.gap(id))));
  }

  /** Returns how the gaps moved, in a sentence. */
  public String verdict() {
    SweepStep first = steps.get(0);
    SweepStep last = last();
    List<String> moves = new ArrayList<>();
    String alone =
        outdone()
            .flatMap(
                id ->
                    move(step -> step.gap(id))
                        .map(how -> " (with " + id + " alone it " + how + ")"))
            .orElse("");
    move(SweepStep::penalized).ifPresent(how -> moves.add("the penalized gap " + how + alone));
    move(SweepStep::unpenalized).ifPresent(how -> moves.add("the unpenalized gap " + how));
    String stopped =
        "Partial result, stopped with "
            + steps.size()
            + " of "
            + Digits.count(planned, "step")
            + ". ";
    if (moves.isEmpty()) {
      moves.add("there is no bound to compare with");
    }
    boolean doubted = steps.stream().anyMatch(step -> !step.run().certificate().doubts().isEmpty());
    return (doubted ? Verdict.DOUBTED : "")
        + (partial() ? stopped : "")
        + (steps.size() == 1 ? "At " : "From " + first.label() + " to ")
        + last.label()
        + ", "
        + String.join(" and ", moves)
        + ".";
  }

  private Optional<String> move(Function<SweepStep, Optional<Gap>> gap) {
    String from = share(steps.get(0), gap.apply(steps.get(0)));
    String to = share(last(), gap.apply(last()));
    return from.isEmpty() || to.isEmpty()
        ? Optional.empty()
        : Optional.of(from.equals(to) ? "is " + to : "goes from " + from + " to " + to);
  }

  private static String share(SweepStep step, Optional<Gap> gap) {
    return gap.map(it -> step.run().figures().share(it.mean(), step.policy())).orElse("");
  }

  /** Returns one row for each step. */
  public Table table() {
    List<List<Object>> rows = new ArrayList<>();
    for (SweepStep step : steps) {
      Figures figures = step.run().figures();
      Gap best = step.run().certificate().gap();
      boolean plain = best.bound().equals(SweepStep.NO_PENALTY);
      rows.add(
          List.of(
              step.label() + (step.run().certificate().partial() ? " (partial)" : ""),
              step.policy(),
              new Figure(figures.estimate(step.policyValue())),
              new Figure(share(step, step.unpenalized())),
              new Figure(share(step, step.penalized())),
              step.penalized().map(Gap::bound).orElse(""),
              new Figure(share(step, outdone().flatMap(step::gap))),
              new Figure(
                  guarantee(step).map(it -> figures.share(it.mean(), step.policy())).orElse("")),
              step.run().words().claim(figures.loss(best) + (plain ? " by none" : ""))));
    }
    return new Table(
            List.of(
                "Step",
                "Policy",
                "Value",
                "Unpenalized gap",
                "Penalized gap",
                "By bound",
                "Gap by " + outdone().orElse(""),
                "Guarantee",
                "Loses at most"),
            rows)
        .withoutEmptyColumns();
  }

  /** Returns how to read the table. */
  public String legend() {
    Certificate certificate = last().run().certificate();
    String limits =
        certificate.sampling() == Certificate.Sampling.ENUMERATED
            ? "Every path was visited, so the gaps are exact."
            : "Gaps are estimates; the last column holds with "
                + Digits.level(certificate.confidence())
                + " confidence at each step.";
    return "Percentages are shares of the policy's value. "
        + limits
        + " The true loss may be smaller, and a gap of zero on sampled paths does not prove a policy optimal."
        + guaranteed().map(id -> " The guarantee is that of the penalty '" + id + "'.").orElse("");
  }

  /** Returns what must stand beside the verdict. */
  public List<String> warnings() {
    return gather(RunOutput::warnings);
  }

  @Override
  public List<String> notes() {
    return gather(RunOutput::notes);
  }

  /** A remark that does not hold for every step names the steps that it holds for. */
  private List<String> gather(Function<RunOutput, List<String>> remarks) {
    Map<String, List<String>> labels = new LinkedHashMap<>();
    for (SweepStep step : steps) {
      for (String note : remarks.apply(step.run())) {
        labels.computeIfAbsent(note, unused -> new ArrayList<>()).add(step.label());
      }
    }
    List<String> notes = new ArrayList<>();
    labels.forEach(
        (note, at) ->
            notes.add(
                at.size() == steps.size() ? note : "At " + String.join(", ", at) + ": " + note));
    return notes;
  }

  @Override
  public String text() {
    Text text = new Text().line(verdict());
    List<String> warnings = warnings();
    warnings.forEach(warning -> text.paragraph("Warning: ", warning));
    text.block().table("", table());
    return text.block()
        .paragraph("", legend())
        .notes(notes().stream().filter(note -> !warnings.contains(note)).toList())
        .toString();
  }

  @Override
  public Json json() {
    Certificate certificate = last().run().certificate();
    return new Json()
        .put("problem", certificate.problem())
        .put("sense", certificate.sense())
        .put("seed", certificate.seed())
        .put("partial", partial())
        .put("verdict", verdict())
        .put("steps", steps.stream().map(this::json).toList())
        .put("notes", notes())
        .put("warnings", warnings());
  }

  private Json json(SweepStep step) {
    return position(step)
        .put("unpenalizedGap", step.unpenalized().map(RunData::gap))
        .put("penalizedGap", step.penalized().map(RunData::gap))
        .put(
            "guarantee",
            guarantee(step)
                .map(
                    it ->
                        new Json()
                            .put("bound", guaranteed())
                            .putAll(RunData.estimate(it))
                            .put("relative", relative(step, it))))
        .putAll(step.run().json());
  }

  private Json position(SweepStep step) {
    return new Json().put("scale", step.scale()).put("key", key).put("value", step.value());
  }

  private static double relative(SweepStep step, Estimate amount) {
    return amount.mean() / Math.abs(step.policyValue().mean());
  }

  @Override
  public Table csv() {
    return Json.table(COLUMNS, steps.stream().map(this::row).toList());
  }

  private Json row(SweepStep step) {
    Certificate certificate = step.run().certificate();
    return position(step)
        .put("policy", step.policy())
        .put("policyMean", step.policyValue().mean())
        .put("policyStdError", step.policyValue().stdError())
        .putAll(columns("unpenalized", step.unpenalized()))
        .put("bound", step.penalized().map(Gap::bound))
        .putAll(columns("penalized", step.penalized()))
        .put("guaranteeOf", guaranteed())
        .put("guarantee", guarantee(step).map(Estimate::mean))
        .put("guaranteeRelative", guarantee(step).map(it -> relative(step, it)))
        .put("upper", certificate.gap().upper())
        .put("relativeUpper", certificate.gap().relativeUpper())
        .putAll(RunData.extent(certificate))
        .put("trustworthy", certificate.doubts().isEmpty());
  }

  private static Json columns(String prefix, Optional<Gap> gap) {
    return new Json()
        .put(prefix + "Gap", gap.map(Gap::mean))
        .put(prefix + "StdError", gap.map(Gap::stdError))
        .put(prefix + "Relative", gap.map(Gap::relative));
  }
}
