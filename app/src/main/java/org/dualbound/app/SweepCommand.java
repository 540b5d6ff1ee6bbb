package org.dualbound.app;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.app.input.InstanceFile;
import org.dualbound.app.output.RunOutput;
import org.dualbound.app.output.SweepOutput;
import org.dualbound.app.output.SweepStep;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.Study;
import org.dualbound.engine.result.Catalog;
import org.dualbound.engine.result.Certificate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code dualbound sweep}. */
@Command(
    description = "Follow the gap as the instance grows or a parameter changes.",
    footer = {
      "  dualbound sweep my.yaml --scale 1,2,4,8 --report sweep.html",
      "  dualbound sweep my.yaml --vary KEY=10,20,40 --format csv",
      "",
      "Given both --scale and --vary, it runs every value at every scale."
    })
final class SweepCommand extends CertifyingCommand {
  @Option(
      names = "--scale",
      paramLabel = "N",
      split = ",",
      order = 1,
      converter = Converters.Count.class,
      description = "Grow the instance by each of these factors.")
  List<Integer> scales = new ArrayList<>();

  @Option(
      names = "--vary",
      paramLabel = "KEY=A,B,C",
      order = 2,
      description = "Set a key of the instance to each of these values.")
  @Nullable String vary;

  private record PreparedStep(
      String label,
      int scale,
      Optional<String> value,
      InstanceFile instance,
      Study<?, ?, ?> study) {}

  SweepCommand(Console console) {
    super(console);
  }

  @Override
  int execute(Dualbound dualbound, InstanceFile instance, Settings.Builder builder) {
    if (scales.isEmpty() && vary == null) {
      throw new InputException("A sweep needs steps. Give --scale 1,2,4,8 or --vary KEY=A,B,C.");
    }
    List<String> penalties =
        dualbound.problem(instance.instance().problem()).penalties().stream()
            .map(Catalog.Entry::id)
            .filter(id -> !id.equals(SweepStep.NO_PENALTY))
            .toList();
    Settings settings = withOptions(builder).extraPenalties(extraPenalties(penalties)).build();
    Optional<VaryOption> variation = Optional.ofNullable(vary).map(VaryOption::parse);
    List<PreparedStep> plans = plans(instance, variation);
    List<Path> taken = new ArrayList<>(instance.files());
    plans.forEach(plan -> taken.addAll(plan.instance().files()));
    try (OutputFile reportFile = open("--report", report, taken)) {
      List<SweepStep> steps = new ArrayList<>();
      Optional<RuntimeException> fault = runSteps(plans, settings, steps);
      if (!steps.isEmpty()) {
        SweepOutput output =
            new SweepOutput(variation.map(VaryOption::key), steps, plans.size(), penalties);
        finish(
            output,
            reportFile,
            () -> understood(plans.get(0).instance(), plans.get(0).study()),
            page -> page.of(output));
        if (fault.isEmpty()) {
          return output.partial() ? Main.FAILED : Main.DONE;
        }
      }
      throw fault.orElseThrow();
    }
  }

  /**
   * The main penalty is the first that its problem lists, unless that is one the engine derives.
   */
  private List<String> extraPenalties(List<String> penalties) {
    List<String> extra = new ArrayList<>(List.of(SweepStep.NO_PENALTY));
    if (pathOptions.penalties.isEmpty()) {
      penalties.stream()
          .findFirst()
          .filter(id -> !List.of("ideal", "tuned").contains(id))
          .ifPresent(extra::add);
    }
    return extra;
  }

  /** Makes every step's study, so that a bad value is found before any step runs. */
  private List<PreparedStep> plans(InstanceFile instance, Optional<VaryOption> variation) {
    List<PreparedStep> plans = new ArrayList<>();
    if (variation.isEmpty()) {
      addScales(plans, "", Optional.empty(), instance);
    } else {
      String key = variation.get().key();
      for (String value : variation.get().values()) {
        addScales(plans, key + "=" + value, Optional.of(value), instance.with(key, value));
      }
    }
    return plans;
  }

  private void addScales(
      List<PreparedStep> plans, String setting, Optional<String> value, InstanceFile instance) {
    for (int scale : scales.isEmpty() ? List.of(1) : scales) {
      String label = scales.isEmpty() ? setting : (setting + " ×" + scale).strip();
      plans.add(new PreparedStep(label, scale, value, instance, study(instance, scale)));
    }
  }

  /** Returns what ended the sweep early, if anything threw, so that finished steps are not lost. */
  private Optional<RuntimeException> runSteps(
      List<PreparedStep> plans, Settings settings, List<SweepStep> steps) {
    for (PreparedStep plan : plans) {
      String prefix = "Step " + (steps.size() + 1) + " of " + plans.size() + " ";
      try {
        Certificate certificate = certify(plan.study(), settings, prefix);
        RunOutput run =
            new RunOutput(certificate, settings, remarks(plan.instance(), plan.study()));
        steps.add(new SweepStep(plan.label(), plan.scale(), plan.value(), run));
      } catch (RuntimeException fault) {
        console.note("The sweep ended at " + plan.label() + ".");
        return Optional.of(fault);
      }
      if (console.interruption().isRequested()) {
        break;
      }
    }
    return Optional.empty();
  }

  /** The user did not ask for the main penalty, so a step that it refuses runs without it. */
  private Certificate certify(Study<?, ?, ?> study, Settings settings, String prefix) {
    try {
      return Progress.certify(study, settings, console, prefix, new RunListener() {});
    } catch (LimitException refusal) {
      if (settings.extraPenalties().size() == 1) {
        throw refusal;
      }
      return certify(
          study,
          settings.toBuilder().extraPenalties(List.of(SweepStep.NO_PENALTY)).build(),
          prefix);
    }
  }
}
