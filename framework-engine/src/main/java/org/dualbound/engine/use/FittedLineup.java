package org.dualbound.engine.use;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.dualbound.api.Explanation;
import org.dualbound.api.InputException;
import org.dualbound.api.Policy;
import org.dualbound.api.ValuedPolicy;
import org.dualbound.engine.graph.GreedyPolicy;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.plan.Lineup;
import org.dualbound.engine.result.Fitted;
import org.dualbound.engine.result.RuleMap;

/** A lineup after its run. */
public record FittedLineup<S, V, A>(Lineup<S, V, A> lineup) implements Fitted {
  /**
   * The calls of the model for the table of every run, and for a table or a map that is asked for.
   */
  private static final double BRIEF = 1e6;

  private static final double THOROUGH = 3e7;

  private static final int MOST_BESIDE = 2;

  private Plugin<Policy<V, A>> find(String id) {
    return lineup.policies().stream()
        .filter(policy -> policy.id().equals(id))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "The run had no policy '%s'. It had %s.".formatted(id, lineup.policyIds())));
  }

  @Override
  public Policy<V, A> policy(String id) {
    return find(id).value();
  }

  @Override
  public void save(String id, Writer into) throws IOException {
    PolicyFile.write(lineup.setup(), find(id).id(), into);
  }

  /**
   * Returns a policy's own words. Those of the recommended one get a table, if it follows values.
   */
  public Optional<Explanation> explain(String id, boolean recommended) {
    Plugin<Policy<V, A>> policy = find(id);
    Optional<Explanation> own = policy.call("explaining itself", policy.value()::explain);
    return recommended
            && own.filter(words -> words.rows().isEmpty()).isPresent()
            && policy.value() instanceof ValuedPolicy
            && !lineup.setup().clock().isStopped()
        ? RuleTable.explain(lineup.setup().structure(), policy, BRIEF)
        : own;
  }

  @Override
  public Optional<Explanation> rule(String id) {
    return RuleTable.explain(lineup.setup().structure(), find(id), THOROUGH);
  }

  /** The user's own policies come first in a lineup, and a baseline of the engine's next. */
  @Override
  public Optional<RuleMap> map(String id) {
    List<Plugin<Policy<V, A>>> others =
        lineup.policies().stream().filter(policy -> !policy.id().equals(id)).toList();
    long own = others.stream().filter(policy -> !(policy.value() instanceof GreedyPolicy)).count();
    return RuleMaps.of(
        lineup.setup().structure(),
        Stream.concat(
                Stream.of(find(id)), others.stream().limit(Math.max(1, Math.min(MOST_BESIDE, own))))
            .toList(),
        THOROUGH);
  }

  @Override
  public String toString() {
    return lineup.policyIds().toString();
  }
}
