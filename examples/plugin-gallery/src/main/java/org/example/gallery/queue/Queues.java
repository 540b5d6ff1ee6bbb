package org.example.gallery.queue;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.api.Bracket;
import org.dualbound.api.Clock;
import org.dualbound.api.Horizon;
import org.dualbound.api.Sense;
import org.dualbound.api.Step;
import org.dualbound.api.StepModel;

/**
 * One server, and a queue with no limit for each class. The state is their lengths, and the action
 * is the class to serve, from 0. At most one thing happens in a period.
 */
public record Queues(List<Customers> classes, Horizon horizon)
    implements StepModel<List<Integer>, Integer> {
  /** A class: its chances of an arrival and of a service's end, and its cost per squared length. */
  public record Customers(double arrival, double service, double cost) {}

  @Override
  public Sense sense() {
    return Sense.MINIMIZE;
  }

  @Override
  public List<Integer> initial() {
    return Collections.nCopies(classes.size(), 0);
  }

  @Override
  public List<Integer> actions(Clock clock, List<Integer> lengths) {
    return IntStream.range(0, classes.size()).boxed().toList();
  }

  @Override
  public List<Integer> step(Step step, List<Integer> lengths, Integer served) {
    // An arrival in each class, the end of a service, or nothing.
    int count = classes.size();
    double[] chances = new double[count + 2];
    chances[count] = lengths.get(served) > 0 ? classes.get(served).service() : 0;
    double rest = 1 - chances[count];
    for (int i = 0; i < count; i++) {
      step.pay(classes.get(i).cost() * lengths.get(i) * lengths.get(i));
      chances[i] = classes.get(i).arrival();
      rest -= chances[i];
    }
    chances[count + 1] = Math.max(0, rest);
    int event = step.choose(chances);
    if (event > count) {
      return lengths;
    }
    Integer[] next = lengths.toArray(Integer[]::new);
    next[event < count ? event : served] += event < count ? 1 : -1;
    return List.of(next);
  }

  /** Costs are never negative, and in t periods no queue grows by more than t. */
  @Override
  public Bracket valueRange(List<Integer> lengths) {
    double discount = horizon.discount();
    double wait = discount / (1 - discount);
    double most = 0;
    for (int i = 0; i < classes.size(); i++) {
      most += classes.get(i).cost() * (Math.pow(lengths.get(i) + wait, 2) + wait * (1 + wait));
    }
    return new Bracket(0, most / (1 - discount));
  }
}
