package org.dualbound.engine.method;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dualbound.api.Bracket;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.LimitException;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Simulator;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.discovery.Plugin;
import org.dualbound.engine.model.LoadedModel;
import org.dualbound.engine.paths.Sources;
import org.dualbound.engine.result.Solution;

/** What one run is made from, and all that a general method may use. */
public final class RunSetup<S, V, A> {
  private final LoadedModel<S, V, A> loaded;
  private final Settings settings;
  private final List<GeneralMethod> methods;
  private final Fits fits;
  private final RunClock clock;
  private final Set<String> notes = new LinkedHashSet<>();
  private final List<Plugin<Policy<V, A>>> policies = new ArrayList<>();
  private final List<Plugin<Penalty<S, A>>> penalties = new ArrayList<>();

  /**
   * Starts a run's clock.
   *
   * @param methods every method; those that do not serve the model are dropped
   * @param received the fits that another machine made
   */
  public RunSetup(
      LoadedModel<S, V, A> loaded,
      Settings settings,
      Collection<GeneralMethod> methods,
      RunListener listener,
      Map<String, Serializable> received) {
    this.loaded = loaded;
    this.settings = settings;
    this.methods =
        methods.stream()
            .filter(method -> method.serves(loaded.process().getClass()))
            .filter(method -> method.servesInstance(loaded.process()))
            .toList();
    fits = new Fits(settings.seed(), received);
    clock = new RunClock(settings, listener);
  }

  public LoadedModel<S, V, A> loaded() {
    return loaded;
  }

  public DecisionProcess<S, V, A> process() {
    return loaded.process();
  }

  public Sources sources() {
    return loaded.sources();
  }

  public Settings settings() {
    return settings;
  }

  /** Returns the methods that serve the model, in the order of their bindings. */
  public List<GeneralMethod> methods() {
    return methods;
  }

  public Fits fits() {
    return fits;
  }

  public RunClock clock() {
    return clock;
  }

  public Workers workers() {
    return new Workers(settings.threads());
  }

  /** Adds a sentence to the result. */
  public synchronized void note(String sentence) {
    notes.add(sentence);
  }

  public synchronized List<String> notes() {
    return List.copyOf(notes);
  }

  /** Returns the policies that have been chosen so far. Only the chooser changes the list. */
  public List<Plugin<Policy<V, A>>> policies() {
    return policies;
  }

  /** Returns the penalties that have been chosen so far. Only the chooser changes the list. */
  public List<Plugin<Penalty<S, A>>> penalties() {
    return penalties;
  }

  /** Solves the instance by the model's own method, or else by a general one. */
  public Solution solve() {
    return loaded
        .model()
        .call("being solved exactly", () -> process().optimum(settings.stateLimit()))
        .map(Solution::new)
        .orElseGet(this::solveGenerally);
  }

  /** Solves the instance by the first general method that takes it. */
  public Solution solveGenerally() {
    return ask("being solved exactly", Optional::empty, method -> method.solve(this))
        .orElseThrow(
            () ->
                new LimitException(
                    "The %s hides part of its state, so the engine cannot solve it exactly. Use 'run'."
                        .formatted(loaded.model())));
  }

  /** Returns what is proven of a policy's value without sampling. */
  public Optional<Bracket> value(Plugin<Policy<V, A>> policy) {
    return ask(
        "evaluating the " + policy,
        () -> process().value(policy.value()),
        method -> method.value(this, policy.value()));
  }

  /** Returns the best of these policies by their proven values, if some method can tell. */
  public Optional<Policy<V, A>> best(List<Policy<V, A>> members) {
    return ask(
        "comparing a family of policies", Optional::empty, method -> method.best(this, members));
  }

  /** Returns fast code for a policy, for one thread. */
  public Optional<Simulator> simulator(Policy<V, A> policy, List<Penalty<S, A>> charged) {
    return ask(
        "being set up",
        () -> process().simulator(policy, charged),
        method -> method.simulator(this, policy, charged));
  }

  /** Asks the model, and then each method, until one has an answer. */
  private <T> Optional<T> ask(
      String stage, Supplier<Optional<T>> own, Function<GeneralMethod, Optional<T>> general) {
    return loaded
        .model()
        .call(
            stage,
            () -> {
              Optional<T> answer = own.get();
              for (GeneralMethod method : methods) {
                answer = answer.or(() -> general.apply(method));
              }
              return answer;
            });
  }
}
