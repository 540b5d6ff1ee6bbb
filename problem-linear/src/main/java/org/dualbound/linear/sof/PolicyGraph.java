package org.dualbound.linear.sof;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dualbound.api.Clock;
import org.dualbound.api.Horizon;
import org.dualbound.api.InputException;
import org.dualbound.api.Sense;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distributions;
import org.dualbound.linear.LinearModel;
import org.dualbound.linear.LinearStep;

/**
 * A document as a linear model. Its nodes are the regimes, counted from 1 in their order, and a
 * node's draw is the place of its realization.
 */
public final class PolicyGraph implements LinearModel {
  /** Files round their probabilities. */
  private static final double ROUNDING = 1e-6;

  private record GraphNode(
      Subproblem subproblem, Optional<Distribution> law, List<double[]> supports) {}

  private final List<String> names = new ArrayList<>(List.of("root"));
  private final List<Map<Integer, Double>> successors = new ArrayList<>();
  private final List<GraphNode> nodes = new ArrayList<>();
  private final Sense sense;
  private final int periods;

  /** Reads a document, or throws {@link InputException} with the place of what it cannot take. */
  public PolicyGraph(String text) {
    Located document = parse(text);
    Located version = document.get("version");
    if (version.get("major").number() != 1) {
      throw version.error(
          "is %s.%s, and only StochOptFormat 1 is supported. Write the model again with a current SDDP.jl."
              .formatted(version.get("major").json(), version.get("minor").json()));
    }
    Map<String, Double> initial = new LinkedHashMap<>();
    document
        .get("root")
        .members("state_variables")
        .forEach((name, value) -> initial.put(name, value.number()));
    Map<String, Located> written = document.members("nodes");
    names.addAll(written.keySet());
    Map<String, Integer> places =
        IntStream.range(1, names.size())
            .boxed()
            .collect(Collectors.toMap(names::get, place -> place));
    successors.add(successors(document.get("root"), places));
    Map<String, Subproblem> subproblems = new HashMap<>();
    for (Located node : written.values()) {
      successors.add(successors(node, places));
      nodes.add(
          node(
              node,
              subproblems.computeIfAbsent(
                  node.get("subproblem").text(),
                  name -> new Subproblem(document.get("subproblems").get(name), initial))));
    }
    List<Sense> senses =
        nodes.stream().flatMap(node -> node.subproblem().sense.stream()).distinct().toList();
    if (senses.size() > 1) {
      throw document
          .get("subproblems")
          .error("has both min and max objectives. Give them all one sense.");
    }
    sense = senses.isEmpty() ? Sense.MINIMIZE : senses.get(0);
    periods = depth(0, new int[names.size()], document) - 1;
    if (periods == 0) {
      throw document.get("root").error("has no successors. Name the first node there.");
    }
  }

  private static Located parse(String text) {
    try {
      return new Located(
          "",
          JsonMapper.builder()
              .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
              .build()
              .readTree(text));
    } catch (JsonProcessingException syntax) {
      throw new InputException(
          "This is not JSON%s: %s. Write the file again."
              .formatted(
                  syntax.getLocation() == null
                      ? ""
                      : " at line " + syntax.getLocation().getLineNr(),
                  syntax.getOriginalMessage().replaceAll("(?s) *\\(start marker.*", "")),
          syntax);
    }
  }

  private static Map<Integer, Double> successors(Located node, Map<String, Integer> places) {
    Map<Integer, Double> chances = new TreeMap<>();
    node.members("successors")
        .forEach(
            (name, chance) -> {
              Integer place = places.get(name);
              if (place == null) {
                throw chance.error("is no node. Add it to 'nodes'.");
              }
              if (chance.chance() > 0) {
                chances.put(place, chance.chance());
              }
            });
    double sum = chances.values().stream().mapToDouble(Double::doubleValue).sum();
    if (sum > 1 + ROUNDING) {
      throw node.get("successors")
          .error("has probabilities that sum to " + sum + ". Keep them to 1.");
    }
    chances.replaceAll((place, chance) -> chance / Math.max(1, sum));
    return chances;
  }

  private static GraphNode node(Located node, Subproblem subproblem) {
    List<Located> realizations = node.list("realizations");
    if (realizations.isEmpty()) {
      if (!subproblem.randoms.isEmpty()) {
        throw node.error("has no realizations for " + subproblem.randoms + ". Add them.");
      }
      return new GraphNode(subproblem, Optional.empty(), List.of(new double[0]));
    }
    double[] chances =
        realizations.stream().mapToDouble(each -> each.get("probability").chance()).toArray();
    double sum = Arrays.stream(chances).sum();
    if (Math.abs(sum - 1) > ROUNDING) {
      throw node.get("realizations")
          .error("has probabilities that sum to " + sum + ". Make that 1.");
    }
    return new GraphNode(
        subproblem,
        Optional.of(
            Distributions.discrete(
                IntStream.range(0, chances.length).asDoubleStream().toArray(),
                Arrays.stream(chances).map(chance -> chance / sum).toArray())),
        realizations.stream()
            .map(
                each ->
                    subproblem.randoms.stream()
                        .mapToDouble(name -> each.get("support").get(name).number())
                        .toArray())
            .toList());
  }

  /**
   * Returns the most nodes on a path from one. A known depth of -1 marks a node on the path to it.
   */
  private int depth(int node, int[] known, Located document) {
    if (known[node] < 0) {
      throw document
          .get("nodes")
          .get(names.get(node))
          .error("lies on a cycle, which is not supported. Unroll it over a number of periods.");
    }
    if (known[node] == 0) {
      known[node] = -1;
      int most = 0;
      for (int next : successors.get(node).keySet()) {
        most = Math.max(most, depth(next, known, document));
      }
      known[node] = most + 1;
    }
    return known[node];
  }

  @Override
  public Sense sense() {
    return sense;
  }

  @Override
  public Horizon horizon() {
    return Horizon.periods(periods);
  }

  @Override
  public double[] regimeChances(Clock clock, int previous) {
    double[] chances = new double[names.size()];
    successors.get(previous).forEach((next, chance) -> chances[next] = chance);
    return chances;
  }

  @Override
  public String stageName(int period, int regime) {
    return "period " + period + " (the node '" + names.get(regime) + "')";
  }

  @Override
  public void step(LinearStep step) {
    GraphNode node = nodes.get(step.regime() - 1);
    node.subproblem()
        .state(step, node.supports().get(node.law().map(law -> (int) step.draw(law)).orElse(0)));
  }
}
