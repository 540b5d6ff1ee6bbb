package org.dualbound.app;

import java.util.List;
import java.util.stream.Stream;
import org.dualbound.app.input.InstanceFile;
import org.dualbound.app.output.ExactOutput;
import org.dualbound.engine.Dualbound;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.Study;
import org.dualbound.engine.result.Solution;
import picocli.CommandLine.Command;

/** {@code dualbound exact}. */
@Command(
    description = "Compute the optimum of a small instance.",
    footer = {
      "  dualbound exact small.yaml",
      "  dualbound exact small.yaml --state-limit 1e7 --format json",
      "",
      "With no last period, it prints the limits that are proven when --time or Ctrl-C stops it."
    })
final class ExactCommand extends InstanceCommand {
  /** Follows a solver that iterates. Ctrl-C waits for no other, as it would have nothing to say. */
  private final class Follower implements RunListener {
    private volatile String status = "Solving...";

    @Override
    public void preparing(String stage, double share) {
      console.interruption().hold();
      status = stage + "... " + (int) (100 * share) + "%";
    }

    @Override
    public boolean shouldStop() {
      return console.interruption().isRequested();
    }

    Solution follow(Study<?, ?, ?> study, Settings settings) {
      try {
        return console
            .interruption()
            .await(() -> study.solve(settings, this), () -> console.status(status));
      } finally {
        console.status("");
      }
    }
  }

  ExactCommand(Console console) {
    super(console);
  }

  @Override
  int execute(Dualbound dualbound, InstanceFile instance, Settings.Builder settings) {
    Study<?, ?, ?> study = study(instance, 1);
    Follower follower = new Follower();
    Solution solution = follower.follow(study, settings.build());
    List<String> notes =
        Stream.concat(notes(instance, study).stream(), solution.notes().stream()).toList();
    print(new ExactOutput(instance.instance().problem(), study.sense(), solution, notes));
    return follower.shouldStop() && !solution.settled() ? Main.FAILED : Main.DONE;
  }
}
