package org.dualbound.app;

import org.dualbound.app.output.ListOutput;
import org.dualbound.engine.Dualbound;
import picocli.CommandLine.Command;

/** {@code dualbound list}. */
@Command(
    description = "List the problems, policies and penalties, and the JAR that each came from.",
    footer = {"  dualbound list", "  dualbound list --plugins my-plugin.jar"})
final class ListCommand extends BaseCommand {
  ListCommand(Console console) {
    super(console);
  }

  @Override
  int execute(Dualbound dualbound) {
    print(new ListOutput(dualbound.catalog()));
    return Main.DONE;
  }
}
