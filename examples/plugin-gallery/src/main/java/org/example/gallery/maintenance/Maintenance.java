package org.example.gallery.maintenance;

import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.api.Sense;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.Link;
import org.dualbound.api.coupled.Part;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;

/** Machines wear, and too few crews service them. */
public record Maintenance(int periods, int crews, List<Machine> parts) implements CoupledModel {
  /** The state is the wear, and action 1 is a service. */
  public record Machine(int states, Distribution noise, double wearCost, double serviceCost)
      implements Part {
    @Override
    public double reward(int period, int event, int wear, int action) {
      return action == 1 ? serviceCost : wearCost * wear * wear;
    }

    @Override
    public int next(int period, int event, int wear, int action, Draw worn) {
      return action == 1 ? 0 : Math.min(states - 1, wear + (int) worn.value());
    }
  }

  @Override
  public Sense sense() {
    return Sense.MINIMIZE;
  }

  @Override
  public List<Link> links(int period, int event) {
    return List.of(Link.atMost("crews", crews, IntStream.range(0, parts.size()).boxed().toList()));
  }
}
