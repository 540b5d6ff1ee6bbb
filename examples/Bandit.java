import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.api.Sense;
import org.dualbound.api.Step;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.Link;
import org.dualbound.api.coupled.StepPart;

/** Each period, pull one arm. Each arm wins with an unknown chance, uniform from 0 to 1. */
public record Bandit(int periods, int arms) implements CoupledModel {
  public Bandit() {
    this(100, 10);
  }

  /** The states are numbered by the pulls so far, and then by the wins. */
  record Arm(int most) implements StepPart {
    @Override
    public int states() {
      return (most + 1) * (most + 2) / 2;
    }

    @Override
    public boolean isSteady() {
      return true;
    }

    @Override
    public int step(Step step, Turn turn) {
      int pulls = (int) ((Math.sqrt(8 * turn.state() + 1) - 1) / 2);
      if (turn.action() == 0 || pulls == most) {
        return turn.state();
      }
      int wins = turn.state() - pulls * (pulls + 1) / 2;
      boolean won = step.happens((wins + 1.0) / (pulls + 2));
      step.earn(won ? 1 : 0);
      return turn.state() + pulls + (won ? 2 : 1);
    }
  }

  @Override
  public Sense sense() {
    return Sense.MAXIMIZE;
  }

  @Override
  public List<Arm> parts() {
    return Collections.nCopies(arms, new Arm(periods));
  }

  @Override
  public List<Link> links(int period, int event) {
    return List.of(Link.atMost("pull", 1, IntStream.range(0, arms).boxed().toList()));
  }

  @Override
  public boolean listsEveryAction() {
    return true;
  }
}
