package org.dualbound.app;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.dualbound.api.InputException;
import org.dualbound.api.Policy;
import org.dualbound.app.input.InstanceFile;
import org.dualbound.app.output.Format;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.PolicyLines;
import org.dualbound.engine.RunException;
import org.dualbound.engine.Settings;
import org.dualbound.engine.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code dualbound decide}. */
@Command(
    description = "Answer states with a saved policy's actions, a line of JSON each.",
    footer = {
      "  dualbound run my.yaml --save-policy my.policy",
      "  echo '{\"period\": 3, \"state\": 12}' | dualbound decide my.yaml --policy-file my.policy",
      "",
      "A line that it cannot answer gets {\"error\": ...}, and the exit status is then 2."
    })
final class DecideCommand extends InstanceCommand {
  @Option(
      names = "--policy-file",
      paramLabel = "FILE",
      required = true,
      order = 1,
      description = "The policy, as 'run --save-policy' wrote it.")
  Path policyFile = Path.of("");

  DecideCommand(Console console) {
    super(console);
  }

  @Override
  int execute(Dualbound dualbound, InstanceFile instance, Settings.Builder settings) {
    return answer(study(instance, 1));
  }

  private <V, A> int answer(Study<?, V, A> study) {
    Policy<V, A> policy = study.loadPolicy(policyFile);
    PolicyLines<V, A> lines = study.lines();
    int status = Main.DONE;
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    try {
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        try {
          console.print(
              line.isBlank() ? "" : lines.answer(policy, line.replace("\ufeff", "")) + "\n");
        } catch (InputException | RunException refused) {
          console.print(Format.errorLine(String.valueOf(refused.getMessage())));
          status = Main.BAD_INPUT;
        }
      }
    } catch (IOException fault) {
      throw new UncheckedIOException(
          "Cannot read standard input: " + fault.getMessage() + ".", fault);
    }
    return status;
  }
}
