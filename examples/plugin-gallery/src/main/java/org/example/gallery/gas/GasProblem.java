package org.example.gallery.gas;

import java.util.List;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.ProblemProvider;

/** Lets instance files say {@code problem: gas}. */
public final class GasProblem extends NamedProvider<Gas> implements ProblemProvider<Gas> {
  private static final Parameter<Integer> STEP =
      Parameter.integer("step", "The volume that every trade is a multiple of")
          .atLeast(1)
          .withDefault(50);
  private static final Parameter<Integer> START =
      Parameter.integer("start", "The stock on the first day")
          .atLeast(0)
          .atMost(Gas.CAPACITY)
          .withDefault(1500);

  public GasProblem() {
    super(Gas.class, "gas", "When to fill a gas cavern, and when to sell from it");
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(STEP, START);
  }

  @Override
  public String example() {
    return "step: 50\n";
  }

  @Override
  public Gas create(Arguments given) {
    return new Gas(given.get(STEP), given.get(START));
  }
}
