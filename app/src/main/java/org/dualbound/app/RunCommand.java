package org.dualbound.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dualbound.api.Explanation;
import org.dualbound.api.InputException;
import org.dualbound.app.external.CommandPolicy;
import org.dualbound.app.input.InstanceFile;
import org.dualbound.app.input.scenario.Scenarios;
import org.dualbound.app.output.Csv;
import org.dualbound.app.output.InputRemarks;
import org.dualbound.app.output.PlanOutput;
import org.dualbound.app.output.RunOutput;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.Study;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.text.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code dualbound run}. */
@Command(
    description = "Run policies and bounds on common paths, and certify the gap.",
    footer = {
      "  dualbound run my.yaml",
      "  dualbound run my.yaml --precision 0.1%% --report my.html --plan plan.csv",
      "  dualbound run my.yaml --paths 1e6 --per-path paths.csv --format json",
      "",
      "By default it runs the problem's main policy and penalty, and whatever else tightens the gap in",
      "seconds, on 10,000 paths. Ctrl-C prints the result of the paths finished so far."
    })
final class RunCommand extends CertifyingCommand {
  @Option(
      names = "--scenarios",
      paramLabel = "FILE",
      order = 23,
      description =
          "Use these paths: a table with one a row, a later history, or a YAML file that names one.")
  @Nullable Path scenarios;

  @Option(
      names = "--per-path",
      paramLabel = "CSV",
      order = 80,
      description = "Also write each path's values.")
  @Nullable Path perPath;

  @Option(
      names = "--plan",
      paramLabel = "CSV",
      order = 79,
      description = "Also write all of what the recommended policy does, as a table.")
  @Nullable Path plan;

  @Option(
      names = "--policy-file",
      paramLabel = "FILE",
      order = 12,
      description = "Also run a policy that --save-policy wrote.")
  @Nullable Path policyFile;

  @Option(
      names = "--policy-command",
      paramLabel = "COMMAND",
      order = 13,
      description = "Also run, as the policy 'command', a program that answers as 'decide' does.")
  @Nullable String policyCommand;

  @Option(
      names = "--save-policy",
      paramLabel = "FILE",
      order = 78,
      description = "Also write the recommended policy, for 'decide' and --policy-file.")
  @Nullable Path savePolicy;

  @Option(
      names = "--explain",
      order = 50,
      description = "Print what the run would do and why, and run nothing.")
  boolean explain;

  RunCommand(Console console) {
    super(console);
  }

  @Override
  int execute(Dualbound dualbound, InstanceFile instance, Settings.Builder builder) {
    Study<?, ?, ?> study = study(instance, 1);
    return policyFile == null
        ? withCommand(study, instance, builder)
        : withCommand(study.withPolicyFile(policyFile), instance, builder);
  }

  private <V, A> int withCommand(
      Study<?, V, A> study, InstanceFile instance, Settings.Builder builder) {
    if (policyCommand == null) {
      return run(study, instance, builder);
    }
    try (var policy =
        new CommandPolicy<>(
            policyCommand,
            study.lines(),
            withOptions(builder).build().threads(),
            CommandPolicy.PATIENCE)) {
      return run(study.withPolicy(CommandPolicy.ID, policy), instance, builder);
    }
  }

  private int run(Study<?, ?, ?> study, InstanceFile instance, Settings.Builder builder) {
    List<Path> taken = new ArrayList<>(instance.files());
    Optional.ofNullable(policyFile).ifPresent(taken::add);
    List<String> notes = new ArrayList<>(remarks(instance, study).notes());
    List<String> warnings = new ArrayList<>(instance.warnings());
    if (scenarios != null) {
      Scenarios given = instance.scenarios(scenarios, study.pathColumns());
      builder.scenarios(given.paths());
      notes.addAll(given.notes());
      warnings.addAll(given.warnings());
      taken.addAll(given.files());
    }
    withOptions(builder);
    if (!pathOptions.policies.isEmpty()) {
      builder.policies(
          Stream.concat(pathOptions.policies.stream(), study.givenPolicies().stream())
              .distinct()
              .toList());
    }
    Settings settings = builder.build();
    if (explain) {
      print(new PlanOutput(instance.instance().problem(), study.plan(settings)));
      return Main.DONE;
    }
    try (OutputFile pathFile = open("--per-path", perPath, taken);
        OutputFile planFile = open("--plan", plan, taken);
        OutputFile savedFile = open("--save-policy", savePolicy, taken);
        OutputFile reportFile = open("--report", report, taken)) {
      RunListener listener = pathFile == null ? new RunListener() {} : new PerPathWriter(pathFile);
      Certificate certificate = Progress.certify(study, settings, console, "", listener);
      RunOutput output =
          new RunOutput(certificate, settings, new InputRemarks(notes, warnings, instance.unit()));
      try {
        if (pathFile != null) {
          pathFile.commit();
        }
        if (planFile != null) {
          planFile.write(Csv.render(plan(certificate)));
          planFile.commit();
        }
        if (savedFile != null) {
          savedFile.write(
              text -> certificate.fitted().orElseThrow().save(certificate.gap().policy(), text));
          savedFile.commit();
        }
      } finally {
        finish(output, reportFile, () -> understood(instance, study), page -> page.of(output));
      }
      return certificate.partial() ? Main.FAILED : Main.DONE;
    }
  }

  /** A policy that is explained in words alone gets them as its one cell. */
  private static Table plan(Certificate certificate) {
    String policy = certificate.gap().policy();
    Explanation explanation =
        certificate
            .fitted()
            .flatMap(fitted -> fitted.rule(policy))
            .orElseThrow(
                () ->
                    new InputException(
                        "--plan: the policy '%s' does not say what it does, so there is no plan to write. Choose another with --policy."
                            .formatted(policy)));
    return explanation.columns().isEmpty()
        ? new Table(List.of("rule"), List.of(List.of(explanation.summary())))
        : new Table(explanation.columns(), explanation.rows());
  }
}
