package org.example.gallery.put;

import java.time.temporal.ChronoUnit;
import java.util.List;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.ProblemProvider;

/** Lets instance files say {@code problem: put}. */
public final class PutProblem extends NamedProvider<Put> implements ProblemProvider<Put> {
  private static final Parameter<Double> SPOT =
      Parameter.number("spot", "The price today").money().above(0);
  private static final Parameter<Double> STRIKE =
      Parameter.number("strike", "The strike price").money().above(0).withDefault(40.0);
  private static final Parameter<Double> RATE =
      Parameter.number("rate", "The interest rate a year").share().withDefault(0.06);
  private static final Parameter<Double> VOLATILITY =
      Parameter.number("volatility", "The volatility a year").share().above(0).withDefault(0.2);
  private static final Parameter<Double> MATURITY =
      Parameter.number("maturity", "The years to the last date")
          .duration(ChronoUnit.YEARS)
          .above(0)
          .withDefault(1.0);
  private static final Parameter<Integer> DATES =
      Parameter.integer("dates", "How many dates it may be exercised on")
          .count()
          .atLeast(1)
          .withDefault(50);

  public PutProblem() {
    super(Put.class, "put", "When to exercise an American put");
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(SPOT, STRIKE, RATE, VOLATILITY, MATURITY, DATES);
  }

  @Override
  public String example() {
    return "spot: 36\n";
  }

  @Override
  public Put create(Arguments given) {
    return new Put(
        given.get(SPOT),
        given.get(STRIKE),
        given.get(RATE),
        given.get(VOLATILITY),
        given.get(MATURITY),
        given.get(DATES));
  }
}
