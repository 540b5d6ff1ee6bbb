package org.dualbound.app;

import org.dualbound.app.input.InstanceFile;
import org.dualbound.app.output.CheckOutput;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.Study;
import org.dualbound.engine.result.Conformance;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code dualbound check}. */
@Command(
    description = "Check the plugins that serve an instance against their obligations.",
    footer = {
      "  dualbound check small.yaml --plugins my-plugin.jar",
      "",
      "It checks every policy and penalty unless some are named, and exits with 1 if a check fails.",
      "Use a small instance with finite distributions: the strongest checks need the exact optimum."
    })
final class CheckCommand extends InstanceCommand {
  @Mixin PathOptions pathOptions = new PathOptions();

  CheckCommand(Console console) {
    super(console);
  }

  @Override
  int execute(Dualbound dualbound, InstanceFile instance, Settings.Builder settings) {
    pathOptions.applyTo(settings);
    Study<?, ?, ?> study = study(instance, 1);
    Conformance conformance = study.check(settings.build());
    print(new CheckOutput(instance.instance().problem(), conformance, notes(instance, study)));
    return conformance.failures().isEmpty() ? Main.DONE : Main.FAILED;
  }
}
