package org.dualbound.engine.lineup;

import java.util.List;
import java.util.Optional;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.Model;
import org.dualbound.api.Optimum;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.engine.Settings;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.discovery.Registry;
import org.dualbound.engine.generic.Charger;
import org.dualbound.engine.generic.ExactSolution;
import org.dualbound.engine.generic.InnerSearch;
import org.dualbound.engine.generic.Purity;
import org.dualbound.engine.instance.Instance;
import org.dualbound.engine.paths.PathCursor;
import org.dualbound.engine.paths.Sources;

/**
 * What is being studied: a model, and all that can serve it.
 *
 * @param instance the data that the model was made from, unless it was built in code
 * @param policies those given in code
 * @param penalties those given in code
 */
public record Subject<S, V, A>(
    Plugin<DecisionProcess<S, V, A>> model,
    Sources sources,
    Registry registry,
    Optional<Instance> instance,
    List<Plugin<Policy<V, A>>> policies,
    List<Plugin<Penalty<S, A>>> penalties) {

  public DecisionProcess<S, V, A> process() {
    return model.value();
  }

  /** Returns the process as a model, if nothing in its state is hidden. */
  @SuppressWarnings("unchecked") // A Model<S, A> is a DecisionProcess<S, S, A>.
  public Optional<Model<S, A>> observable() {
    return process() instanceof Model<?, ?> all ? Optional.of((Model<S, A>) all) : Optional.empty();
  }

  /** Returns the optimum by the model's own method, or else by the generic one. */
  public Optimum optimum(long stateLimit) {
    return model
        .call("being solved exactly", () -> process().optimum(stateLimit))
        .orElseGet(() -> solve(stateLimit).optimum());
  }

  /** Solves every state by the generic method. */
  public ExactSolution<S, A> solve(long stateLimit) {
    Model<S, A> observable =
        observable()
            .orElseThrow(
                () ->
                    new LimitException(
                        "The %s hides part of its state, so the engine cannot solve it exactly. Use 'run'."
                            .formatted(model)));
    requirePureSteps();
    return model.call(
        "being solved exactly", () -> new ExactSolution<>(observable, sources, stateLimit));
  }

  /** Stops at a model whose states the generic solvers could not keep in their tables. */
  public void requirePureSteps() {
    model.call(
        "taking a step",
        () -> {
          Purity.probe(process(), sources);
          return true;
        });
  }

  /** Runs the generic search on one trial path, and returns that search. */
  InnerSearch<S, V, A> trialSearch(Plugin<Penalty<S, A>> penalty, Settings settings) {
    PathCursor cursor = new PathCursor(sources, settings, "trial path");
    Charger<S, A> charger = new Charger<>(penalty, cursor, settings);
    var search = new InnerSearch<>(process(), cursor, charger, settings.stateLimit());
    try {
      cursor.moveTo(0);
      search.solve();
    } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError thrown) {
      throw cursor.locate(model.blame("solving an inner problem", thrown));
    }
    return search;
  }

  /** Returns the data from which another machine can make the same model and plugins. */
  public Instance portable() {
    if (instance.isEmpty() || !policies.isEmpty() || !penalties.isEmpty()) {
      throw new InputException(
          "A model, policy or penalty built in code cannot be sent to a cluster."
              + " Give it a provider, and study an Instance.");
    }
    return instance.get();
  }
}
