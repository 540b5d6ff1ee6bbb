package org.dualbound.app;

import org.dualbound.api.Optimum;
import org.dualbound.app.input.InstanceFile;
import org.dualbound.app.output.ExactOutput;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.Study;
import picocli.CommandLine.Command;

/** {@code dualbound exact}. */
@Command(
    description = "Compute the optimum of a small instance.",
    footer = {
      "  dualbound exact small.yaml",
      "  dualbound exact small.yaml --state-limit 1e7 --format json"
    })
final class ExactCommand extends InstanceCommand {
  ExactCommand(Console console) {
    super(console);
  }

  @Override
  int execute(Dualbound dualbound, InstanceFile instance, Settings.Builder settings) {
    Study<?, ?, ?> study = study(instance, 1);
    Optimum optimum = study.exact(settings.build());
    print(
        new ExactOutput(
            instance.instance().problem(), study.sense(), optimum, notes(instance, study)));
    return Main.DONE;
  }
}
