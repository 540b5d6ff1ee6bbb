package org.dualbound.engine.method.coupled;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.dualbound.api.Sense;
import org.dualbound.api.coupled.CoupledModel;
import org.dualbound.api.coupled.Link;
import org.dualbound.api.coupled.Part;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;

/** A tiny seeded model, which mixes all that parts and links can do. */
record RandomCoupledModel(int seed, List<Gadget> parts) implements CoupledModel {
  /** A part whose rewards, moves and open actions are hashes. */
  record Gadget(int seed, int states, int actions, Distribution noise) implements Part {
    @Override
    public int initial() {
      return roll(states, seed);
    }

    @Override
    public boolean allows(int period, int event, int state, int action) {
      return action == 0 || roll(5, seed, period, event, state, action) > 0;
    }

    @Override
    public double reward(int period, int event, int state, int action) {
      return roll(19, seed, period / 2, event, state, action, 1) - 9;
    }

    @Override
    public int next(int period, int event, int state, int action, Draw draw) {
      return roll(states, seed, event, state, action, (int) draw.value());
    }
  }

  /** The seed's remainder by 3 gives no events, events with any links, or one decision an event. */
  static RandomCoupledModel of(int seed) {
    List<Gadget> parts = new ArrayList<>();
    for (int part = 0; part < 4; part++) {
      boolean isNoisy = part == 1 || (part == 3 && seed % 3 == 0);
      Distribution noise = isNoisy ? Distributions.bernoulli(0.3, 2) : Distributions.constant(5);
      parts.add(new Gadget(4 * seed + part, 2 + roll(2, seed, part), 2 + roll(2, seed), noise));
    }
    if (seed % 6 == 0) {
      parts.set(3, parts.get(1));
    }
    return new RandomCoupledModel(seed, parts);
  }

  private static int roll(int sides, int... keys) {
    return new SplittableRandom(Arrays.hashCode(keys)).nextInt(sides);
  }

  @Override
  public Sense sense() {
    return roll(2, seed, 7) == 0 ? Sense.MAXIMIZE : Sense.MINIMIZE;
  }

  @Override
  public int periods() {
    return 3;
  }

  @Override
  public double discount() {
    return new double[] {1, 0.8, 0.8, 1, 0}[seed % 5];
  }

  @Override
  public Optional<Distribution> event(int period) {
    return seed % 3 == 0
        ? Optional.empty()
        : Optional.of(Distributions.empirical(period - 1, 2, 2, 3));
  }

  @Override
  public List<Link> links(int period, int event) {
    int first = roll(4, seed, event, period / 2);
    List<Integer> two = List.of(first, (first + 1) % 4);
    List<Integer> three = List.of((first + 2) % 4, first, (first + 3) % 4);
    if (seed % 3 == 2) {
      return event == NO_EVENT ? List.of() : List.of(Link.shared("all", event == 2 ? three : two));
    }
    if (seed % 6 == 0) {
      return List.of(Link.budget("power", 1.5, List.of(0, 1, 3), (part, action) -> 0.75 * action));
    }
    return List.of(
        Link.shared("both", two),
        Link.atMost("hands", roll(3, seed, period), three),
        Link.budget("money", 0.3, three, (part, action) -> 0.1 * roll(4, seed, part, action)));
  }

  /** Returns the optimum by a recursion that uses none of the interface's derived methods. */
  double bruteForce() {
    return value(0, parts.stream().map(Gadget::initial).toList(), new HashMap<>());
  }

  private double value(int period, List<Integer> states, Map<List<?>, Double> known) {
    Double value = period == periods() ? Double.valueOf(0) : known.get(List.of(period, states));
    if (value != null) {
      return value;
    }
    double mean = 0;
    for (Atom atom : event(period).orElse(Distributions.constant(NO_EVENT)).support().get()) {
      double best = Double.NEGATIVE_INFINITY;
      int event = (int) atom.value();
      for (List<Integer> actions : feasible(period, event, states)) {
        best = Math.max(best, sense().sign() * after(period, event, states, actions, known));
      }
      mean += atom.probability() * sense().sign() * best;
    }
    known.put(List.of(period, states), mean);
    return mean;
  }

  private double after(
      int period,
      int event,
      List<Integer> states,
      List<Integer> actions,
      Map<List<?>, Double> known) {
    List<Integer> shown =
        IntStream.range(0, 4)
            .mapToObj(i -> isConcerned(period, event, i) ? event : NO_EVENT)
            .toList();
    double sum = 0;
    for (int i = 0; i < 4; i++) {
      sum += parts.get(i).reward(period, shown.get(i), states.get(i), actions.get(i));
    }
    for (List<Atom> atoms :
        Lists.cartesianProduct(parts.stream().map(part -> part.noise().support().get()).toList())) {
      List<Integer> next = new ArrayList<>();
      double weight = discount();
      for (int i = 0; i < 4; i++) {
        Draw draw = Draw.of(atoms.get(i).value());
        next.add(parts.get(i).next(period, shown.get(i), states.get(i), actions.get(i), draw));
        weight *= atoms.get(i).probability();
      }
      sum += weight * value(period + 1, next, known);
    }
    return sum;
  }

  private boolean isConcerned(int period, int event, int part) {
    return event(0).isEmpty()
        || links(period, event).stream().anyMatch(link -> link.parts().contains(part));
  }

  List<List<Integer>> feasible(int period, int event, List<Integer> states) {
    List<List<Integer>> open = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      Gadget part = parts.get(i);
      int state = states.get(i);
      open.add(
          IntStream.range(0, isConcerned(period, event, i) ? part.actions() : 1)
              .filter(action -> part.allows(period, event, state, action))
              .boxed()
              .toList());
    }
    List<Link> links = links(period, event);
    return Lists.cartesianProduct(open).stream()
        .filter(actions -> links.stream().allMatch(link -> keeps(link, actions)))
        .toList();
  }

  private static boolean keeps(Link link, List<Integer> actions) {
    if (link instanceof Link.Budget budget) {
      return link.parts().stream()
              .filter(part -> actions.get(part) > 0)
              .mapToDouble(part -> budget.use().applyAsDouble(part, actions.get(part)))
              .sum()
          <= budget.limit() + 1e-9;
    }
    return link.parts().stream().map(actions::get).distinct().count() == 1;
  }
}
