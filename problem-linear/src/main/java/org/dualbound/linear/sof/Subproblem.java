package org.dualbound.linear.sof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.dualbound.api.Sense;
import org.dualbound.linear.Linear;
import org.dualbound.linear.LinearStep;
import org.dualbound.linear.Stock;

/**
 * One subproblem in MathOptFormat. A product of two variables is linear if one of them is random.
 */
final class Subproblem {
  private static final int NONE = -1;

  /** A number times up to two random variables and one other variable, each by its place. */
  private record Term(double factor, int random, int otherRandom, int variable) {}

  private record Constraint(double least, List<Term> terms, double most) {}

  final List<String> randoms;
  final Optional<Sense> sense;

  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> places = new HashMap<>();
  private final Map<String, Double> initial;
  private final int[] ins;
  private final int[] outs;
  private final BitSet isState = new BitSet();
  private final double[] lower;
  private final double[] upper;
  private final List<Term> objective;
  private final List<Constraint> constraints = new ArrayList<>();

  Subproblem(Located whole, Map<String, Double> initial) {
    this.initial = initial;
    Located model = whole.get("subproblem");
    for (Located variable : model.list("variables")) {
      String name = variable.get("name").text();
      if (places.put(name, names.size()) != null) {
        throw variable.error("repeats the name '" + name + "'. Give each variable its own.");
      }
      names.add(name);
    }
    randoms = whole.list("random_variables").stream().map(name -> names.get(place(name))).toList();
    Map<String, Located> states = whole.members("state_variables");
    if (!states.keySet().equals(initial.keySet())) {
      throw whole.error(
          "has the state variables %s, but the root has %s. Give it the same."
              .formatted(states.keySet(), initial.keySet()));
    }
    ins = ends(whole, "in");
    outs = ends(whole, "out");
    lower = new double[names.size()];
    upper = new double[names.size()];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    Located written = model.get("objective").get("sense");
    sense =
        switch (written.text()) {
          case "min" -> Optional.of(Sense.MINIMIZE);
          case "max" -> Optional.of(Sense.MAXIMIZE);
          case "feasibility" -> Optional.empty();
          default -> throw written.error("must be min, max or feasibility.");
        };
    objective = sense.isEmpty() ? List.of() : terms(model.get("objective").get("function"));
    model.list("constraints").forEach(this::constrain);
  }

  private int[] ends(Located whole, String end) {
    return initial.keySet().stream()
        .map(state -> whole.get("state_variables").get(state).get(end))
        .mapToInt(
            name -> {
              int place = place(name);
              if (isState.get(place) || randoms.contains(name.text())) {
                throw name.error(
                    "names a variable that has another role. Give the state one of its own, and a constraint that ties them.");
              }
              isState.set(place);
              return place;
            })
        .toArray();
  }

  private int place(Located name) {
    Integer place = places.get(name.text());
    if (place == null) {
      throw name.error(
          "names '" + name.text() + "', which is not among the variables. Add it there.");
    }
    return place;
  }

  private Term term(double factor, Located name) {
    int random = randoms.indexOf(name.text());
    return new Term(factor, random, NONE, random == NONE ? place(name) : NONE);
  }

  private Term affine(Located term) {
    return term(term.get("coefficient").number(), term.get("variable"));
  }

  private Term product(Located written) {
    Term one = term(written.get("coefficient").number(), written.get("variable_1"));
    Term other = term(1, written.get("variable_2"));
    if (one.variable() != NONE && other.variable() != NONE && one.factor() != 0) {
      throw written.error(
          "multiplies '%s' by '%s', which is not linear. One factor must be a random variable."
              .formatted(names.get(one.variable()), names.get(other.variable())));
    }
    // The format halves the terms on the diagonal.
    return new Term(
        one.random() == other.random() ? one.factor() / 2 : one.factor(),
        one.random(),
        other.random(),
        Math.max(one.variable(), other.variable()));
  }

  private static Term constant(Located number) {
    return new Term(number.number(), NONE, NONE, NONE);
  }

  private List<Term> terms(Located function) {
    String type = function.get("type").text();
    return switch (type) {
      case "Variable" -> List.of(term(1, function.get("name")));
      case "ScalarAffineFunction" ->
          Stream.concat(
                  function.list("terms").stream().map(this::affine),
                  Stream.of(constant(function.get("constant"))))
              .toList();
      case "ScalarQuadraticFunction" ->
          Stream.of(
                  function.list("affine_terms").stream().map(this::affine),
                  function.list("quadratic_terms").stream().map(this::product),
                  Stream.of(constant(function.get("constant"))))
              .flatMap(each -> each)
              .toList();
      default ->
          throw function.error("is a " + type + ", which is not supported. Use linear functions.");
    };
  }

  private List<List<Term>> rows(Located function) {
    String type = function.get("type").text();
    if (type.equals("VectorOfVariables")) {
      return function.list("variables").stream().map(name -> List.of(term(1, name))).toList();
    }
    if (!type.equals("VectorAffineFunction") && !type.equals("VectorQuadraticFunction")) {
      return List.of(terms(function));
    }
    List<List<Term>> rows =
        function.list("constants").stream()
            .<List<Term>>map(number -> new ArrayList<>(List.of(constant(number))))
            .toList();
    for (String key : List.of("terms", "affine_terms", "quadratic_terms")) {
      for (Located term : function.list(key)) {
        double row = term.get("output_index").number();
        if (!(row >= 1 && row <= rows.size())) {
          throw term.error("has an output_index with no constant. Count from 1.");
        }
        rows.get((int) row - 1)
            .add(
                key.startsWith("quadratic")
                    ? product(term.get("scalar_term"))
                    : affine(term.get("scalar_term")));
      }
    }
    return rows;
  }

  private void constrain(Located constraint) {
    Located set = constraint.get("set");
    Located function = constraint.get("function");
    String type = set.get("type").text();
    double any = Double.POSITIVE_INFINITY;
    double[] range =
        switch (type) {
          case "LessThan" -> new double[] {-any, set.get("upper").number()};
          case "GreaterThan" -> new double[] {set.get("lower").number(), any};
          case "EqualTo", "Parameter" ->
              new double[] {set.get("value").number(), set.get("value").number()};
          case "Interval" -> new double[] {set.get("lower").number(), set.get("upper").number()};
          case "Zeros" -> new double[] {0, 0};
          case "Nonnegatives" -> new double[] {0, any};
          case "Nonpositives" -> new double[] {-any, 0};
          case "Reals" -> new double[] {-any, any};
          default ->
              throw constraint.error(
                  "puts %s in the set %s. Only continuous variables and linear limits are supported, so relax it or leave it out."
                      .formatted(
                          function.has("name") ? function.get("name").json() : "a function", type));
        };
    for (List<Term> terms : rows(function)) {
      int alone =
          terms.size() == 1 && terms.get(0).factor() == 1 && terms.get(0).random() == NONE
              ? terms.get(0).variable()
              : NONE;
      if (alone != NONE && Arrays.stream(ins).noneMatch(in -> in == alone)) {
        lower[alone] = Math.max(lower[alone], range[0]);
        upper[alone] = Math.min(upper[alone], range[1]);
      } else {
        constraints.add(new Constraint(range[0], terms, range[1]));
      }
    }
  }

  /** States the period, with these values of its random variables. */
  void state(LinearStep step, double[] drawn) {
    Linear[] variables = new Linear[names.size()];
    int k = 0;
    for (Map.Entry<String, Double> state : initial.entrySet()) {
      Stock stock = step.state(state.getKey(), state.getValue(), lower[outs[k]], upper[outs[k]]);
      variables[ins[k]] = stock.now();
      variables[outs[k++]] = stock.next();
    }
    for (int j = 0; j < variables.length; j++) {
      String name = names.get(j);
      if (!isState.get(j) && !randoms.contains(name)) {
        variables[j] =
            step.decision(
                initial.containsKey(name) ? name + " (decision)" : name, lower[j], upper[j]);
      }
    }
    constraints.forEach(
        each -> step.between(each.least(), sum(each.terms(), variables, drawn), each.most()));
    step.earn(sum(objective, variables, drawn).times(sense.orElse(Sense.MAXIMIZE).sign()));
  }

  private static Linear sum(List<Term> terms, Linear[] variables, double[] drawn) {
    Linear sum = Linear.ZERO;
    for (Term term : terms) {
      double factor =
          term.factor()
              * (term.random() == NONE ? 1 : drawn[term.random()])
              * (term.otherRandom() == NONE ? 1 : drawn[term.otherRandom()]);
      sum =
          sum.plus(
              term.variable() == NONE
                  ? Linear.of(factor)
                  : variables[term.variable()].times(factor));
    }
    return sum;
  }
}
