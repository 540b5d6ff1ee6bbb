package org.example.gallery.queue;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.dualbound.api.Bracket;
import org.dualbound.api.Horizon;
import org.dualbound.api.Sense;
import org.dualbound.api.StationaryModel;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;

/**
 * One server, and a queue with no limit for each class. The state is their lengths, and the action
 * is the class to serve, from 0. The {@link Events} say what happens next.
 */
public record Queues(List<Customers> classes, Horizon horizon)
    implements StationaryModel<List<Integer>, Integer> {
  /** A class: its chances of an arrival and of a service's end, and its cost per squared length. */
  public record Customers(double arrival, double service, double cost) {}

  @Override
  public Sense sense() {
    return Sense.MINIMIZE;
  }

  @Override
  public Distribution noise() {
    return Events.of(classes);
  }

  @Override
  public List<Integer> initial() {
    return Collections.nCopies(classes.size(), 0);
  }

  @Override
  public List<Integer> actionsFrom(List<Integer> lengths) {
    return IntStream.range(0, classes.size()).boxed().toList();
  }

  @Override
  public double rewardFrom(List<Integer> lengths, Integer served, Draw event) {
    double cost = 0;
    for (int i = 0; i < classes.size(); i++) {
      cost += classes.get(i).cost() * lengths.get(i) * lengths.get(i);
    }
    return cost;
  }

  @Override
  public List<Integer> nextFrom(List<Integer> lengths, Integer served, Draw event) {
    Integer[] next = lengths.toArray(Integer[]::new);
    if (event.value() < 0) {
      next[-1 - (int) event.value()]++;
    } else if (event.value() < classes.get(served).service() && next[served] > 0) {
      next[served]--;
    }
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
