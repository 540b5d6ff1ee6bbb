package org.dualbound.app;

import org.dualbound.app.output.DescribeOutput;
import org.dualbound.engine.Dualbound;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code dualbound describe}. */
@Command(
    description = "Print a starter file that runs, with the problem's keys as comments.",
    footer = "  dualbound describe PROBLEM > my.yaml")
final class DescribeCommand extends BaseCommand {
  @Parameters(paramLabel = "PROBLEM", description = "The problem's id; 'dualbound list' has them.")
  String problem = "";

  DescribeCommand(Console console) {
    super(console);
  }

  @Override
  int execute(Dualbound dualbound) {
    print(new DescribeOutput(dualbound.problem(problem)));
    return Main.DONE;
  }
}
