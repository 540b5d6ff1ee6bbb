import java.util.Map;
import org.dualbound.api.Horizon;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Distributions;
import org.dualbound.linear.Amounts;
import org.dualbound.linear.Linear;
import org.dualbound.linear.LinearModel;
import org.dualbound.linear.LinearStep;
import org.dualbound.linear.Situation;
import org.dualbound.linear.Stock;

/** A reservoir, a coal plant and a dear gas plant meet a town's demand. The figures are made up. */
public record Hydro(int months, double capacity, double demand) implements LinearModel {
  public Hydro() {
    this(12, 300, 100);
  }

  @Override
  public Sense sense() {
    return Sense.MINIMIZE;
  }

  @Override
  public Horizon horizon() {
    return Horizon.periods(months);
  }

  @Override
  public void step(LinearStep step) {
    double usual = 60 + 40 * Math.cos(Math.PI * step.period() / 6);
    double inflow = step.draw(Distributions.gamma(4, usual / 4));
    Stock water = step.state("water", capacity / 2, 0, capacity);
    Linear release = step.decision("release");
    Linear spill = step.decision("spill");
    Linear coal = step.decision("coal", 0, 40);
    Linear gas = step.decision("gas");
    step.equal(water.next(), water.now().plus(inflow).minus(release).minus(spill));
    step.equal(release.plus(coal).plus(gas), demand);
    step.pay(coal.times(20).plus(gas.times(90)));
  }

  @Override
  public Map<String, Policy<Situation, Amounts>> heuristics() {
    return Map.of(
        "water-first",
        at -> {
          double water = at.state("water") + at.draws().get(0);
          return Amounts.of("water", Math.min(capacity, Math.max(0, water - demand)));
        });
  }
}
