package org.dualbound.app.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dualbound.api.Explanation;
import org.dualbound.api.Timeline;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.BoundResult;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.result.Estimate;
import org.dualbound.engine.result.Gap;
import org.dualbound.engine.result.PolicyResult;
import org.dualbound.engine.result.Saving;
import org.dualbound.engine.text.Table;

/** A run for programs to read. Every key here is a promise: add, but never rename or remove. */
final class RunData {
  private static final List<String> COLUMNS =
      List.of(
          "kind",
          "policy",
          "bound",
          "mean",
          "stdError",
          "limit",
          "upper",
          "relative",
          "relativeUpper",
          "solvedShare",
          "slack",
          "paths",
          "seed",
          "partial",
          "exact",
          "to",
          "atLeast",
          "trustworthy",
          "unit");

  private RunData() {}

  static Json json(Certificate certificate, Settings settings, String verdict, List<String> notes) {
    return new Json()
        .put("problem", certificate.problem())
        .put("sense", certificate.sense())
        .put("sampling", certificate.sampling())
        .putAll(extent(certificate))
        .put("verdict", verdict)
        .put("policies", Json.of(certificate.policies(), RunData::policy))
        .put("bounds", Json.of(certificate.bounds(), RunData::bound))
        .put("guarantees", Json.of(certificate.guarantees(), RunData::estimate))
        .put("gap", gap(certificate.gap()))
        .put("gaps", certificate.gaps().stream().map(RunData::gap).toList())
        .put("explanations", explanations(certificate))
        .put("notes", notes)
        .put("settings", settings(settings))
        .put(
            "seconds",
            new Json()
                .put("setup", certificate.setupSeconds())
                .put("paths", certificate.pathSeconds()))
        .put("trustworthy", certificate.doubts().isEmpty())
        .put(
            "timeline",
            certificate.policies().values().stream()
                .flatMap(policy -> policy.timeline().stream())
                .findFirst()
                .map(RunData::timeline))
        .put("plan", PlanOutput.steps(certificate.plan()))
        .put("listedActionsOnly", certificate.listedActionsOnly());
  }

  /** Threads are left out, because they change no digit. */
  static Json settings(Settings settings) {
    return new Json()
        .put("confidence", settings.confidence())
        .put("precision", settings.precision())
        .put("tolerance", settings.tolerance())
        .put("effort", settings.effort())
        .put("nestedSamples", settings.nestedSamples())
        .put("stateLimit", settings.stateLimit())
        .put("time", settings.time().map(time -> time.toMillis() / 1e3));
  }

  static Json gap(Gap gap) {
    return new Json()
        .put("policy", gap.policy())
        .put("bound", Optional.of(gap.bound()).filter(id -> !id.isEmpty()))
        .put("mean", gap.mean())
        .put("stdError", gap.stdError())
        .put("upper", gap.upper())
        .put("relative", gap.relative())
        .put("relativeUpper", gap.relativeUpper())
        .put("exact", gap.exact());
  }

  static Json estimate(Estimate estimate) {
    return new Json()
        .put("mean", estimate.mean())
        .put("stdError", estimate.stdError())
        .put("exact", estimate.exact());
  }

  static Json extent(Certificate certificate) {
    return new Json()
        .put("paths", certificate.paths())
        .put("seed", certificate.seed())
        .put("partial", certificate.partial());
  }

  private static Json policy(PolicyResult policy) {
    return estimate(policy.value())
        .put("gap", gap(policy.gap()))
        .put("saving", policy.saving().map(RunData::saving))
        .put(
            "proven",
            new Json().put("lower", policy.proven().lower()).put("upper", policy.proven().upper()));
  }

  private static Json saving(Saving saving) {
    return new Json()
        .put("to", saving.to())
        .putAll(estimate(saving.value()))
        .put("atLeast", saving.atLeast());
  }

  private static Json timeline(Timeline timeline) {
    return new Json()
        .put("finish", percentiles(timeline.finish()))
        .put("paths", timeline.paths())
        .put(
            "tasks",
            timeline.tasks().stream()
                .map(
                    task ->
                        new Json()
                            .put("name", task.name())
                            .put("start", percentiles(task.start()))
                            .put("end", percentiles(task.end())))
                .toList());
  }

  private static Json percentiles(Timeline.Percentiles time) {
    return new Json()
        .put("p5", time.p5())
        .put("median", time.median())
        .put("p80", time.p80())
        .put("p95", time.p95());
  }

  private static Json bound(BoundResult bound) {
    Json json =
        estimate(bound.value())
            .put("limit", bound.limit())
            .put("solvedShare", bound.solvedShare())
            .put("slack", bound.slack());
    return bound.weights().isEmpty()
        ? json
        : json.put("weights", Json.of(bound.weights(), weight -> weight));
  }

  private static Json explanations(Certificate certificate) {
    Json json = new Json();
    certificate
        .policies()
        .forEach(
            (id, policy) -> policy.explanation().ifPresent(it -> json.put(id, explanation(it))));
    return json;
  }

  private static Json explanation(Explanation explanation) {
    return new Json()
        .put("summary", explanation.summary())
        .put("columns", explanation.columns())
        .put("rows", explanation.rows());
  }

  static Table csv(Certificate certificate, Optional<String> unit) {
    List<Json> rows = new ArrayList<>();
    certificate
        .policies()
        .forEach((id, it) -> rows.add(policy(it).put("kind", "policy").put("policy", id)));
    certificate
        .bounds()
        .forEach((id, it) -> rows.add(bound(it).put("kind", "bound").put("bound", id)));
    certificate
        .guarantees()
        .forEach((id, it) -> rows.add(estimate(it).put("kind", "guarantee").put("bound", id)));
    rows.add(gap(certificate.gap()).put("kind", "gap"));
    certificate.gaps().forEach(gap -> rows.add(gap(gap).put("kind", "pair")));
    certificate
        .policies()
        .forEach(
            (id, it) ->
                it.saving()
                    .ifPresent(
                        saving ->
                            rows.add(saving(saving).put("kind", "saving").put("policy", id))));
    rows.forEach(
        row ->
            row.putAll(extent(certificate))
                .put("trustworthy", certificate.doubts().isEmpty())
                .put("unit", unit));
    return Json.table(COLUMNS, rows);
  }
}
