package org.example.gallery.maintenance;

import static org.dualbound.api.plugin.Parameter.integer;
import static org.dualbound.api.plugin.Parameter.number;
import static org.dualbound.api.plugin.Parameter.rows;

import java.util.List;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.ProblemProvider;

/** Lets instance files say {@code problem: maintenance}. */
public final class MaintenanceProblem extends NamedProvider<Maintenance>
    implements ProblemProvider<Maintenance> {
  static final Parameter<Integer> PERIODS =
      integer("periods", "How many periods").count().atLeast(1);
  static final Parameter<Integer> CREWS = integer("crews", "Services a period").count().atLeast(0);
  static final Parameter<Integer> LEVELS = integer("levels", "Levels of wear").count().atLeast(1);
  static final Parameter<Double> RATE =
      number("wearRate", "Chance of wear").share().atLeast(0).atMost(1);
  static final Parameter<Double> WEAR =
      number("wearCost", "Cost a period, times wear squared").money();
  static final Parameter<Double> SERVICE = number("serviceCost", "Cost of a service").money();
  static final Parameter<List<Arguments>> MACHINES =
      rows("machines", "The machines", LEVELS, RATE, WEAR, SERVICE);

  public MaintenanceProblem() {
    super(Maintenance.class, "maintenance", "Which machines to service, with too few crews");
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(PERIODS, CREWS, MACHINES);
  }

  @Override
  public String example() {
    return """
    periods: 8
    crews: 1
    machines: [{levels: 4, wearRate: 0.5, wearCost: 2, serviceCost: 5, count: 3}]
    """;
  }

  @Override
  public Maintenance create(Arguments file) {
    var machines = file.get(MACHINES).stream().map(MaintenanceProblem::machine).toList();
    return new Maintenance(file.get(PERIODS), file.get(CREWS), machines);
  }

  private static Maintenance.Machine machine(Arguments row) {
    var worn = Distributions.bernoulli(row.get(RATE), 1);
    return new Maintenance.Machine(row.get(LEVELS), worn, row.get(WEAR), row.get(SERVICE));
  }
}
