package org.dualbound.engine.lineup;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualbound.api.Bracket;
import org.dualbound.api.Policy;
import org.dualbound.api.PolicyFamily;
import org.dualbound.api.Sense;
import org.dualbound.api.Simulator;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.generic.StepSimulator;
import org.dualbound.engine.method.RunSetup;
import org.dualbound.engine.paths.PathCursor;

/**
 * Picks the best of a family of policies: by proven values if all have them, and else by successive
 * halving on common training paths.
 */
final class BestMember {
  private static final int FIRST_PATHS = 100;
  private static final int MOST_PATHS = 6400;

  private BestMember() {}

  /** Returns the best member of a family, and any other policy as it is. */
  static <S, V, A> Policy<V, A> of(RunSetup<S, V, A> setup, Plugin<?> name, Policy<V, A> policy) {
    if (!(policy instanceof PolicyFamily<V, A> family)) {
      return policy;
    }
    List<String> labels = List.copyOf(family.members().keySet());
    List<Plugin<Policy<V, A>>> members =
        family.members().values().stream().map(name::with).toList();
    double[] gains = new double[members.size()];
    List<Integer> left = new ArrayList<>(IntStream.range(0, gains.length).boxed().toList());
    Comparator<Integer> bestFirst = Comparator.comparingDouble(member -> -gains[member]);
    Sense sense = setup.process().sense();
    boolean proven = true;
    Optional<Policy<V, A>> known = setup.best(List.copyOf(family.members().values()));
    known.ifPresent(best -> gains[List.copyOf(family.members().values()).indexOf(best)] = 1);
    for (int member = 0; known.isEmpty() && proven && member < gains.length; member++) {
      setup
          .clock()
          .report(
              "Choosing among the policies '" + name.id() + "'", (double) member / gains.length);
      gains[member] =
          sense.sign() * setup.value(members.get(member)).orElse(Bracket.UNKNOWN).worst(sense);
      proven = Double.isFinite(gains[member]);
    }
    left.sort(bestFirst);
    for (int paths = FIRST_PATHS; !proven && left.size() > 1 && paths <= MOST_PATHS; paths *= 2) {
      int count = paths;
      setup
          .workers()
          .forEach(
              left.size(),
              i ->
                  gains[left.get(i)] = sense.sign() * mean(setup, members.get(left.get(i)), count));
      left.sort(bestFirst);
      // Three stay to the end, since close rivals are told apart only on many paths.
      left.subList(Math.min(left.size(), Math.max(3, (left.size() + 1) / 2)), left.size()).clear();
    }
    setup.note(
        "The policy '%s' is the best of %d: %s."
            .formatted(name.id(), gains.length, labels.get(left.get(0))));

    return members.get(left.get(0)).value();
  }

  private static <S, V, A> double mean(
      RunSetup<S, V, A> setup, Plugin<Policy<V, A>> policy, int paths) {
    PathCursor cursor = new PathCursor(setup.sources(), setup.settings(), "family path");
    var stepper = new StepSimulator<>(setup.process(), cursor, List.of());
    Simulator simulator =
        setup
            .simulator(policy.value(), List.of())
            .orElse((path, charges, bonuses) -> stepper.run(policy, charges, bonuses));
    double[] none = {};
    double sum = 0;
    for (int path = 0; path < paths; path++) {
      setup.clock().requireNotStopped();
      cursor.moveTo(path);
      sum += simulator.run(cursor.values(), none, none);
    }
    return sum / paths;
  }
}
