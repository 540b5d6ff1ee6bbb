package org.dualbound.knapsack;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualbound.api.Bracket;
import org.dualbound.api.InputException;
import org.dualbound.api.Model;
import org.dualbound.api.Optimum;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Simulator;
import org.dualbound.api.Vocabulary;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;
import org.dualbound.knapsack.exact.PackingRecursion;
import org.dualbound.knapsack.solver.PackingInstance;

/**
 * What {@link Knapsack} and {@link Covering} share: items are tried one by one, and each reveals
 * its size, until the room runs out. An action is an index into {@link #items}, and so is the place
 * of that item's size in a path.
 */
public abstract sealed class Packing implements Model<State, Integer> permits Knapsack, Covering {
  final PackingInstance instance;
  private final List<Item> items;
  private final Ruler ruler;

  Packing(List<Item> items, double limit, double fallbackCost, double fallbackLife) {
    this.items = List.copyOf(items);
    double[] values = items.stream().mapToDouble(Item::value).toArray();
    List<Distribution> sizes = items.stream().map(Item::size).toList();
    instance = new PackingInstance(limit, values, sizes, fallbackCost, fallbackLife);
    ruler = new Ruler(instance.ruler());
  }

  static double checked(String what, double amount) {
    if (!(amount >= 0 && Double.isFinite(amount))) {
      throw new InputException("The " + what + " is " + amount + ". Give a number, 0 or more.");
    }
    return amount;
  }

  /** Returns the items or components, in the order of the file. */
  public List<Item> items() {
    return items;
  }

  /** Returns the rule for what fits. */
  public Ruler ruler() {
    return ruler;
  }

  /** Returns the capacity or time that is left, in the instance's own unit; zero at the end. */
  public abstract double remaining(State state);

  /** Returns whether the path goes on after an item of this size. */
  public boolean fits(State state, double size) {
    return ruler.ticks(size) <= state.room();
  }

  /** Returns the exact probability that the path goes on after this item. */
  public double fitProbability(State state, int item) {
    return state.room() < 0 ? 0 : sources().get(item).cdf(ruler.largestSize(state.room()));
  }

  /** Returns how many actions there are at the start. */
  abstract int actionCount();

  /** Returns whether this action, which is in range, is still on offer. */
  boolean isLeft(State state, int action) {
    return action >= items.size() || !state.isUsed(action);
  }

  @Override
  public List<Distribution> sources() {
    return instance.sizes();
  }

  @Override
  public String sourceName(int source) {
    return items.get(source).name();
  }

  @Override
  public State start() {
    return new State(new BitSet(), ruler.room());
  }

  @Override
  public List<Integer> actions(State state) {
    return IntStream.range(0, state.room() < 0 ? 0 : actionCount())
        .filter(action -> isLeft(state, action))
        .boxed()
        .toList();
  }

  @Override
  public boolean isFeasible(State state, Integer action) {
    return state.room() >= 0 && action >= 0 && action < actionCount() && isLeft(state, action);
  }

  @Override
  public int source(State state, Integer action) {
    return action < items.size() ? action : NO_SOURCE;
  }

  @Override
  public State next(State state, Integer action, Draw draw) {
    return state.after(action, ruler.ticks(draw.value()));
  }

  @Override
  public Optional<Simulator> simulator(
      Policy<State, Integer> policy, List<Penalty<State, Integer>> penalties) {
    return TraceSimulator.of(this, policy, penalties);
  }

  @Override
  public Optional<Optimum> optimum(long stateLimit) {
    return Optional.of(PackingRecursion.of(instance, this::sourceName, stateLimit));
  }

  @Override
  public Optional<Bracket> value(Policy<State, Integer> policy) {
    return PackingPolicyValue.of(this, policy);
  }

  @Override
  public boolean listsEveryAction() {
    return true;
  }

  @Override
  public boolean bringsOwnBounds() {
    return true;
  }

  @Override
  public Optional<Vocabulary<State, Integer>> vocabulary() {
    return Optional.of(new PackingVocabulary(this));
  }
}
