package org.dualbound.engine.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualbound.api.Policy;
import org.dualbound.api.PolicyFamily;
import org.dualbound.api.Sense;
import org.dualbound.engine.load.discovery.Plugin;
import org.dualbound.engine.method.PolicyTrials;
import org.dualbound.engine.method.Race;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.run.paths.Sources;

/**
 * Picks the best of a family of policies: by proven values if all have them, and else by successive
 * halving on common training paths.
 */
public final class BestMember {
  private static final int FIRST_PATHS = 100;
  private static final int ROUNDS = 7;

  /** The share of the budget for each round. */
  private static final double ROUND_SHARE = 0.01;

  private record Winner(int place) {}

  private BestMember() {}

  /** Returns the best member of a family, and any other policy as it is. */
  public static <S, V, A> Plugin<Policy<V, A>> of(
      RunSetup<S, V, A> setup, Plugin<Policy<V, A>> policy) {
    if (!(policy.value() instanceof PolicyFamily<V, A> family)) {
      return policy;
    }
    List<Plugin<Policy<V, A>>> members =
        family.members().values().stream().map(policy::with).toList();
    int place =
        setup
            .fits()
            .portable(
                "best of " + policy.id(),
                Winner.class,
                unused ->
                    new Winner(
                        setup
                            .best(members)
                            .or(() -> proven(setup, members))
                            .orElseGet(() -> halve(setup, members))))
            .place();
    PolicyProbe.requireFunction(setup, members.get(place));
    setup.note(
        "The policy '%s' is the best of %d: %s."
            .formatted(
                policy.id(), members.size(), List.copyOf(family.members().keySet()).get(place)));
    return members.get(place);
  }

  private static <S, V, A> Optional<Integer> proven(
      RunSetup<S, V, A> setup, List<Plugin<Policy<V, A>>> members) {
    Sense sense = setup.process().sense();
    return Race.winner(
        members.size(),
        0,
        setup.budget(ROUND_SHARE),
        setup.clock(),
        (member, cutoff) ->
            setup
                .ownValue(members.get(member))
                .map(value -> sense.sign() * value.worst(sense))
                .filter(Double::isFinite)
                .orElse(Double.NaN));
  }

  private static <S, V, A> int halve(RunSetup<S, V, A> setup, List<Plugin<Policy<V, A>>> members) {
    double[] gains = new double[members.size()];
    List<Integer> left = new ArrayList<>(IntStream.range(0, gains.length).boxed().toList());
    double affordable = setup.work(ROUND_SHARE) / PolicyTrials.cost(setup, members.get(0));
    Sources sources = affordable < left.size() ? setup.sources().briefly() : setup.sources();
    String stage = "Choosing among the policies '" + members.get(0).id() + "'";
    for (int round = 0;
        round < ROUNDS
            && left.size() > 1
            && (setup.clock().proceed(stage, (double) round / ROUNDS) || round == 0);
        round++) {
      int paths = (int) Math.max(1, Math.min(FIRST_PATHS << round, affordable / left.size()));
      setup
          .workers()
          .forEach(
              left.size(),
              i ->
                  gains[left.get(i)] =
                      setup.process().sense().sign()
                          * Arrays.stream(
                                  PolicyTrials.totals(
                                      setup,
                                      members.get(left.get(i)),
                                      sources,
                                      "family path",
                                      0,
                                      paths))
                              .sum());
      left.sort(Comparator.comparingDouble(member -> -gains[member]));
      // Three stay to the end, since close rivals are told apart only on many paths.
      left.subList(Math.min(left.size(), Math.max(3, (left.size() + 1) / 2)), left.size()).clear();
    }
    return left.get(0);
  }
}
