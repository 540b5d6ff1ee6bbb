package org.dualbound.app;

import org.dualbound.app.input.InstanceFile;
import org.dualbound.app.output.ReadOutput;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.Settings;
import org.dualbound.engine.Study;
import picocli.CommandLine.Command;

/** {@code dualbound read}. */
@Command(
    description = "Show an instance as it was understood, without running it.",
    footer = "  dualbound read my.yaml")
final class ReadCommand extends InstanceCommand {
  ReadCommand(Console console) {
    super(console);
  }

  @Override
  int execute(Dualbound dualbound, InstanceFile instance, Settings.Builder settings) {
    Study<?, ?, ?> study = study(instance, 1);
    print(
        new ReadOutput(instance.instance(), understood(instance, study), remarks(instance, study)));
    return Main.DONE;
  }
}
