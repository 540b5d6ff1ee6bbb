package org.dualbound.app.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.dualbound.api.Explanation;
import org.dualbound.app.output.RunOutput;
import org.dualbound.app.output.SweepOutput;
import org.dualbound.app.output.SweepStep;
import org.dualbound.engine.result.Gap;
import org.dualbound.engine.text.Digits;
import org.dualbound.engine.text.Table;

/**
 * Writes the page of a run or a sweep.
 *
 * @param title the name of the instance file
 * @param versions the version of each piece of software, by its name
 * @param understood the tables that show what was made of the files
 */
public record Report(String title, Map<String, String> versions, List<Explanation> understood) {
  private static final int EXPLANATION_ROWS = 1000;
  private static final int OPEN_ROWS = 20;

  /** Returns the page of a run. */
  public String of(RunOutput run) {
    RunCharts charts = new RunCharts(run);
    Html body = new Html();
    body.add(
        """
        <section><h2>Policies and bounds</h2>
        <p class="keys"><span class="key policy">Policy</span><span class="key bound">Bound</span>
        <span class="key shade">The optimum lies in here, up to sampling error</span></p>%s""",
        charts.intervals());
    tables(body, run);
    body.add("<p class=\"aside\">%s</p></section>", run.words().legend());
    timeline(body, run, "");
    if (run.figures().hasBound() && run.certificate().paths() > 0) {
      gapCharts(body, run, charts);
    }
    if (!run.certificate().partial()) {
      run.certificate()
          .fitted()
          .flatMap(fitted -> fitted.map(run.certificate().gap().policy()))
          .ifPresent(map -> body.add("<section><h2>The rule</h2>%s</section>", RuleChart.of(map)));
      run.certificate()
          .fitted()
          .map(fitted -> fitted.policy(run.certificate().gap().policy()).profiles())
          .filter(states -> !states.isEmpty())
          .ifPresent(
              states ->
                  body.add(
                      "<section><h2>The states over time</h2>%s</section>",
                      ProfileChart.of(states)));
      run.certificate().fitted().stream()
          .flatMap(
              fitted ->
                  run.certificate().policies().keySet().stream()
                      .flatMap(id -> fitted.policy(id).calendar().stream()))
          .findFirst()
          .ifPresent(
              prices ->
                  body.add("<section><h2>Bid prices</h2>%s</section>", CalendarChart.of(prices)));
    }
    explanations(body, run, "");
    return page(
        run.words().verdict(),
        run.certificate().partial(),
        run.warnings(),
        body,
        run.notes(),
        run.provenance());
  }

  /** Returns the page of a sweep. */
  public String of(SweepOutput sweep) {
    Html body = new Html();
    body.add(
        "<section><h2>Gap against %s</h2>%s",
        sweep.key().orElse("scale"), new SweepChart(sweep).render());
    body.table(sweep.table()).add("<p class=\"aside\">%s</p></section>", sweep.legend());
    body.raw("<section><h2>Each step</h2>");
    for (SweepStep step : sweep.steps()) {
      RunOutput run = step.run();
      body.add(
          "<details><summary><b>%s</b> %s</summary>%s",
          step.label(), run.words().verdict(), new RunCharts(run).intervals());
      tables(body, run);
      body.raw("</details>");
    }
    body.raw("</section>");
    timeline(body, sweep.last().run(), " at " + sweep.last().label());
    explanations(body, sweep.last().run(), " at " + sweep.last().label());
    Map<String, String> facts = new LinkedHashMap<>(sweep.last().run().provenance());
    facts.put(
        "paths",
        String.join(
            "; ",
            sweep.steps().stream()
                .map(step -> step.run().provenance().get("paths"))
                .distinct()
                .toList()));
    return page(sweep.verdict(), sweep.partial(), sweep.warnings(), body, sweep.notes(), facts);
  }

  private static void tables(Html body, RunOutput run) {
    body.table(run.words().policies());
    if (run.figures().hasBound()) {
      body.table(run.words().bounds());
    }
    run.remarks().forEach(remark -> body.add("<p>%s</p>", remark));
  }

  private static void timeline(Html body, RunOutput run, String place) {
    String best = run.certificate().gap().policy();
    run.figures()
        .policy(best)
        .timeline()
        .filter(timeline -> !timeline.tasks().isEmpty())
        .ifPresent(
            timeline ->
                body.add(
                    "<section><h2>Timeline of %s%s</h2>%s</section>",
                    best, place, GanttChart.of(timeline)));
  }

  private static void gapCharts(Html body, RunOutput run, RunCharts charts) {
    Gap gap = run.certificate().gap();
    String pair = "between " + gap.policy() + " and " + gap.bound();
    if (!charts.varies()) {
      body.add(
          "<section><h2>Spread of the gap</h2><p>The gap %s is about %s on every path that was run.</p></section>",
          pair, run.figures().amount(gap.mean()));
      return;
    }
    body.add(
        "<div class=\"pair\"><section><h2>Spread of the gap</h2><p class=\"aside\">Paths by their gap %s.</p>%s</section>",
        pair, charts.spread());
    if (charts.hasConvergence()) {
      body.add(
          "<section><h2>Convergence</h2><p class=\"aside\">The mean gap and its %s interval as the paths came in.</p>%s</section>",
          Digits.level(run.certificate().confidence()), charts.convergence());
    }
    body.raw("</div>");
  }

  /** The best policy is open; the others fold away under it. */
  private static void explanations(Html body, RunOutput run, String place) {
    String best = run.certificate().gap().policy();
    Html section = new Html();
    run.figures()
        .policy(best)
        .explanation()
        .ifPresent(explanation -> explain(section, explanation));
    boolean bestExplained = !section.toString().isEmpty();
    run.certificate()
        .policies()
        .forEach(
            (id, policy) -> {
              if (!id.equals(best) && policy.explanation().isPresent()) {
                section.add("<details><summary>What %s does</summary>", id);
                explain(section, policy.explanation().get());
                section.raw("</details>");
              }
            });
    if (!section.toString().isEmpty()) {
      body.add(
          "<section><h2>What %s%s</h2>%s</section>",
          bestExplained ? best + " does" : "the policies do", place, section);
    }
  }

  private static void explain(Html html, Explanation explanation) {
    html.add("<p>%s</p>", explanation.summary());
    if (!explanation.rows().isEmpty()) {
      html.table(new Table(explanation.columns(), explanation.rows()).head(EXPLANATION_ROWS));
    }
    int more = explanation.rows().size() - EXPLANATION_ROWS;
    if (more > 0) {
      html.add(
          "<p class=\"aside\">And %s; the JSON output has them all.</p>",
          Digits.count(more, "more row"));
    }
  }

  private String page(
      String verdict,
      boolean partial,
      List<String> warnings,
      Html body,
      List<String> allNotes,
      Map<String, String> facts) {
    Html beside = new Html();
    warnings.forEach(warning -> beside.add("<p><b>Warning:</b> %s</p>", warning));
    if (!understood.isEmpty()) {
      body.raw("<section><h2>What was read</h2>");
      for (Explanation table : understood) {
        body.add(
            "<details%s><summary>%s</summary>",
            table.rows().size() < OPEN_ROWS ? " open" : "", table.summary());
        explain(body, new Explanation("", table.columns(), table.rows()));
        body.raw("</details>");
      }
      body.raw("</section>");
    }
    List<String> notes = allNotes.stream().filter(note -> !warnings.contains(note)).toList();
    if (!notes.isEmpty()) {
      body.raw("<section><h2>Notes</h2><ul>");
      notes.forEach(note -> body.add("<li>%s</li>", note));
      body.raw("</ul></section>");
    }
    Map<String, String> all = new LinkedHashMap<>(facts);
    all.putAll(versions);
    body.raw("<section><h2>Settings and versions</h2>").facts(all).raw("</section>");
    return new Html()
        .add(
            """
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>%s · Dualbound</title>
            <style>%s</style></head>
            <body><main>
            <header class="%s"><h1>%s</h1>%s<p class="aside">%s · Dualbound</p></header>
            %s</main></body></html>""",
            title,
            new Html().raw(stylesheet()),
            partial || !warnings.isEmpty() ? "partial" : "whole",
            verdict,
            beside,
            title,
            body)
        .toString();
  }

  private static String stylesheet() {
    try (InputStream stream = Report.class.getResourceAsStream("report.css")) {
      return new String(Objects.requireNonNull(stream).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException fault) {
      throw new UncheckedIOException("Cannot read the report's style from the app's JAR.", fault);
    }
  }
}
