package org.dualbound.linear.provider;

import java.util.List;
import org.dualbound.api.plugin.Arguments;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.Parameter;
import org.dualbound.api.plugin.ProblemProvider;
import org.dualbound.linear.LinearModel;
import org.dualbound.linear.sof.PolicyGraph;

/** Runs files in StochOptFormat. */
public final class StochOptProblem extends NamedProvider<LinearModel>
    implements ProblemProvider<LinearModel> {
  private static final Parameter<String> DOCUMENT =
      Parameter.text(
          "document", "The model in StochOptFormat 1. A file that ends in .sof.json runs as it is");

  public StochOptProblem() {
    super(LinearModel.class, "stochopt", "A linear model in StochOptFormat, as SDDP.jl writes it");
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(DOCUMENT);
  }

  @Override
  public List<String> documentEndings() {
    return List.of(".sof.json");
  }

  @Override
  public String example() {
    return """
        document: |
          {"version": {"major": 1, "minor": 0},
           "root": {"state_variables": {"stock": 0}, "successors": {"buy": 1}},
           "nodes": {
             "buy": {"subproblem": "buy", "successors": {"sell": 1}},
             "sell": {"subproblem": "sell", "realizations": [
               {"probability": 0.5, "support": {"demand": 8}}, {"probability": 0.5, "support": {"demand": 20}}]}},
           "subproblems": {
             "buy": {"state_variables": {"stock": {"in": "held", "out": "bought"}}, "subproblem": {
               "variables": [{"name": "held"}, {"name": "bought"}],
               "objective": {"sense": "max", "function": {"type": "ScalarAffineFunction", "constant": 0,
                 "terms": [{"variable": "bought", "coefficient": -2}]}},
               "constraints": [{"function": {"type": "Variable", "name": "bought"}, "set": {"type": "GreaterThan", "lower": 0}}]}},
             "sell": {"state_variables": {"stock": {"in": "held", "out": "left"}}, "random_variables": ["demand"], "subproblem": {
               "variables": [{"name": "held"}, {"name": "left"}, {"name": "demand"}],
               "objective": {"sense": "max", "function": {"type": "ScalarAffineFunction", "constant": 0,
                 "terms": [{"variable": "held", "coefficient": 3}, {"variable": "left", "coefficient": -3}]}},
               "constraints": [
                 {"function": {"type": "Variable", "name": "left"}, "set": {"type": "GreaterThan", "lower": 0}},
                 {"function": {"type": "ScalarAffineFunction", "constant": 0, "terms": [{"variable": "held", "coefficient": 1},
                   {"variable": "left", "coefficient": -1}, {"variable": "demand", "coefficient": -1}]}, "set": {"type": "LessThan", "upper": 0}}]}}}}
        """;
  }

  @Override
  public LinearModel create(Arguments given) {
    return new PolicyGraph(given.get(DOCUMENT));
  }
}
