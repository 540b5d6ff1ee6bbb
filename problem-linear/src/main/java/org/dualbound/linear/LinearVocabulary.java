package org.dualbound.linear;

import java.lang.reflect.Field;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dualbound.api.Vocabulary;
import org.dualbound.linear.cuts.Realization;
import org.dualbound.linear.cuts.StageNode;

/**
 * A state is the period, the regime, each state's value and the draws. An action is the decisions
 * by name.
 */
final class LinearVocabulary implements Vocabulary<Situation, Amounts> {
  private final StageGraph graph;

  LinearVocabulary(StageGraph graph) {
    this.graph = graph;
  }

  @Override
  public Map<String, Object> writeState(Situation view) {
    Map<String, Object> stocks = new LinkedHashMap<>();
    graph.listed.stocks().forEach(name -> stocks.put(name, view.state(name)));
    Map<String, Object> written = new LinkedHashMap<>();
    written.put("period", view.period());
    written.put("regime", view.regime());
    written.put("state", stocks);
    written.put("draws", view.draws());
    return written;
  }

  @Override
  public Situation readState(Field state) {
    int period = state.get("period").whole(0, graph.sources.size() - 1);
    List<StageNode> nodes =
        graph.listed.nodes().stream().filter(node -> node.period() == period).toList();
    Field regime = state.get("regime");
    StageNode node =
        nodes.stream()
            .filter(
                each ->
                    (nodes.size() == 1 && regime.value() == null)
                        || each.regime() == regime.whole(0, Integer.MAX_VALUE))
            .findFirst()
            .orElseThrow(
                () -> regime.error("one of " + nodes.stream().map(StageNode::regime).toList()));
    Field draws = state.get("draws");
    Iterator<Field> given =
        draws.value() == null ? Collections.emptyIterator() : draws.list().iterator();
    Realization drawn =
        graph.play(
            node,
            law -> {
              if (!given.hasNext()) {
                throw draws.error("a number for each draw of the period");
              }
              Field draw = given.next();
              double value = number(draw);
              if (law.support()
                  .filter(atoms -> atoms.stream().noneMatch(atom -> atom.value() == value))
                  .isPresent()) {
                throw draw.error("a value that can be drawn");
              }
              return value;
            });
    if (given.hasNext()) {
      throw draws.error("no more numbers than the period draws");
    }
    return new Situation(
        graph,
        node,
        graph.listed.stocks().stream()
            .mapToDouble(name -> number(state.get("state").get(name)))
            .toArray(),
        drawn);
  }

  private static double number(Field field) {
    return field.number(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  @Override
  public Object writeAction(Situation view, Amounts action) {
    return action.byName();
  }

  @Override
  public Amounts readAction(Situation view, Field action) {
    if (!(action.value() instanceof Map<?, ?> map)) {
      throw action.error("an object with decisions by their names");
    }
    Map<String, Double> values = new LinkedHashMap<>();
    List<String> names = view.drawn().program().names();
    for (Object key : map.keySet()) {
      values.put(
          names.get(new Field(action.name(), key).placeIn(names)),
          number(action.get(key.toString())));
    }
    return new Amounts(values);
  }
}
