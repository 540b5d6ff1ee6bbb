package org.example.bermudan;

import java.time.temporal.ChronoUnit;
import java.util.List;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.ProblemProvider;

/** Lets instance files say {@code problem: bermudan}. */
public final class BermudanProblem implements ProblemProvider<MaxCall> {
  private static final Parameter<Integer> ASSETS =
      Parameter.integer("assets", "The number of independent assets")
          .count()
          .atLeast(1)
          .atMost(100);
  private static final Parameter<Double> SPOT =
      Parameter.number("spot", "Each asset's price today").money().above(0).withDefault(100.0);
  private static final Parameter<Double> STRIKE =
      Parameter.number("strike", "The strike price").money().atLeast(0).withDefault(100.0);
  private static final Parameter<Double> RATE =
      Parameter.number("rate", "The interest rate a year").share().atLeast(0).withDefault(0.05);
  private static final Parameter<Double> DIVIDEND =
      Parameter.number("dividend", "The dividend yield a year").share().withDefault(0.1);
  private static final Parameter<Double> VOLATILITY =
      Parameter.number("volatility", "The volatility a year").share().above(0).withDefault(0.2);
  private static final Parameter<Double> MATURITY =
      Parameter.number("maturity", "The years to the last date")
          .duration(ChronoUnit.YEARS)
          .above(0)
          .withDefault(3.0);
  private static final Parameter<Integer> EXERCISES =
      Parameter.integer("exercises", "The number of dates")
          .count()
          .atLeast(1)
          .atMost(100)
          .withDefault(9);

  @Override
  public String id() {
    return "bermudan";
  }

  @Override
  public String description() {
    return "When to exercise a call on the dearest of several assets";
  }

  @Override
  public Class<MaxCall> modelType() {
    return MaxCall.class;
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(ASSETS, SPOT, STRIKE, RATE, DIVIDEND, VOLATILITY, MATURITY, EXERCISES);
  }

  @Override
  public String example() {
    return "assets: 2\n";
  }

  @Override
  public MaxCall create(Arguments given) {
    Market market =
        new Market(
            given.get(ASSETS),
            given.get(SPOT),
            given.get(RATE),
            given.get(DIVIDEND),
            given.get(VOLATILITY));
    return new MaxCall(market, given.get(STRIKE), given.get(MATURITY), given.get(EXERCISES));
  }
}
