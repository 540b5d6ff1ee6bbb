package org.example.gallery.queue;

import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.Policy;
import org.dualbound.api.plugin.NamedProvider;
import org.dualbound.api.plugin.PolicyProvider;
import org.example.gallery.queue.Queues.Customers;

/** The fixed priorities that would be optimal if costs were linear in the lengths. */
public final class CMuProvider extends NamedProvider<Queues>
    implements PolicyProvider<Queues, At<List<Integer>>, Integer> {
  /** Names the policy. */
  public CMuProvider() {
    super(Queues.class, "c-mu", "Serves the waiting class with the largest cost times service");
  }

  @Override
  public Policy<At<List<Integer>>, Integer> create(Queues model, RandomGenerator training) {
    List<Customers> classes = model.classes();
    List<Integer> priorities =
        IntStream.range(0, classes.size())
            .boxed()
            .sorted(Comparator.comparing(i -> -classes.get(i).cost() * classes.get(i).service()))
            .toList();
    return at -> priorities.stream().filter(i -> at.state().get(i) > 0).findFirst().orElse(0);
  }
}
