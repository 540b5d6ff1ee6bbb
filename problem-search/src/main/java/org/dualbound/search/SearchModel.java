package org.dualbound.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dualbound.api.Bracket;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.Model;
import org.dualbound.api.Optimum;
import org.dualbound.api.Penalty;
import org.dualbound.api.Policy;
import org.dualbound.api.Sense;
import org.dualbound.api.Simulator;
import org.dualbound.api.Vocabulary;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;
import org.dualbound.search.SearchAction.Explore;
import org.dualbound.search.SearchAction.Select;
import org.dualbound.search.exact.ExactSearch;
import org.dualbound.search.solver.SearchInstance;
import org.dualbound.search.solver.SearchSimulator;

/**
 * Explore up to N alternatives, one a period, and select up to K of those explored. A search cost
 * is paid at the start of its period, and a reward is collected at the end of the period in which
 * it is selected.
 *
 * <p>A path holds N draws of the first type, then N of the second, and so on.
 */
public final class SearchModel implements Model<SearchState, SearchAction> {
  private static final int MOST_DRAWS = 2_000_000;

  private final SearchInstance instance;
  private final List<AlternativeType> types;
  private final List<Distribution> sources;

  /**
   * Creates an instance.
   *
   * @param alternatives N, the most alternatives that can be explored
   * @param capacity K, the most that can be selected; more than N counts as N
   * @param discount the factor for one period, above 0 and at most 1
   * @param types what can be explored; each type has an unlimited supply
   * @throws InputException if a value is out of range
   */
  public SearchModel(int alternatives, int capacity, double discount, List<AlternativeType> types) {
    if (alternatives < 1 || capacity < 1 || types.isEmpty()) {
      throw new InputException(
          "A search has %s alternatives, capacity %s and %s types. Give at least 1 of each."
              .formatted(alternatives, capacity, types.size()));
    }
    if (!(discount > 0 && discount <= 1)) {
      throw new InputException(
          "The discount is " + discount + ". Give a factor above 0 and at most 1.");
    }
    checkSize(alternatives, types.size());
    instance =
        new SearchInstance(
            alternatives,
            Math.min(capacity, alternatives),
            discount,
            types.stream()
                .map(t -> new SearchInstance.Type(t.name(), t.cost(), t.reward()))
                .toList());
    this.types = List.copyOf(types);
    this.sources =
        types.stream()
            .flatMap(type -> Collections.nCopies(alternatives, type.reward()).stream())
            .toList();
  }

  private static void checkSize(long alternatives, int types) {
    if (alternatives * types > MOST_DRAWS) {
      throw new LimitException(
          "Alternatives times types is %s, and the limit is %s. Use fewer of either."
              .formatted(alternatives * types, MOST_DRAWS));
    }
  }

  /**
   * Returns the search with this many times the alternatives and capacity, over the same span of
   * time: (1 - discount) N stays as it is, as in Corollaries 5.2 and D.3.
   */
  public SearchModel scaled(int factor) {
    checkSize((long) alternatives() * factor, types.size());
    return new SearchModel(
        alternatives() * factor, capacity() * factor, 1 - (1 - discount()) / factor, types);
  }

  /** Returns N, the most alternatives that can be explored. */
  public int alternatives() {
    return instance.alternatives;
  }

  /** Returns K, the most alternatives that can be selected, which is at most N. */
  public int capacity() {
    return instance.capacity;
  }

  /** Returns the types of alternative. */
  public List<AlternativeType> types() {
    return types;
  }

  /** Returns what one unit, paid after 0 to N periods, is worth at the start. */
  public double presentValue(int periods) {
    return instance.presentValue(periods);
  }

  /** Returns whether some type's discounted mean reward covers its cost. If not, stop at once. */
  public boolean isWorthExploring() {
    return instance.horizon > 0;
  }

  /** Returns the index of the type of the alternative at this place in a path. */
  public int typeOf(int alternative) {
    return alternative / alternatives();
  }

  /** Returns the action that explores the first unexplored alternative of a type. */
  public Explore explore(SearchState state, int type) {
    return new Explore(state.firstUnexplored(type * alternatives()));
  }

  /**
   * Returns whether an action leaves no earlier alternative of its type unexplored. Some optimal
   * policy takes only such actions, so this can serve as {@link Penalty#allows}.
   */
  public boolean isInOrder(SearchState state, SearchAction action) {
    return !(action instanceof Explore explore)
        || explore.equals(explore(state, typeOf(explore.alternative())));
  }

  @Override
  public Sense sense() {
    return Sense.MAXIMIZE;
  }

  @Override
  public List<Distribution> sources() {
    return sources;
  }

  @Override
  public SearchState start() {
    return new SearchState(capacity(), new BitSet(), List.of());
  }

  @Override
  public List<SearchAction> actions(SearchState state) {
    if (isFinal(state)) {
      return List.of();
    }
    List<SearchAction> actions = new ArrayList<>();
    if (state.keptCount() > 0) {
      actions.add(SearchAction.SELECT);
    }
    if (state.period() < alternatives()) {
      for (int alternative = 0; alternative < sources.size(); alternative++) {
        if (!state.isExplored(alternative)) {
          actions.add(new Explore(alternative));
        }
      }
    }
    actions.add(SearchAction.STOP);
    return actions;
  }

  @Override
  public boolean isFinal(SearchState state) {
    return state.capacity() == 0;
  }

  @Override
  public boolean isFeasible(SearchState state, SearchAction action) {
    if (isFinal(state)) {
      return false;
    }
    if (action instanceof Explore explore) {
      return state.period() < alternatives()
          && explore.alternative() >= 0
          && explore.alternative() < sources.size()
          && !state.isExplored(explore.alternative());
    }
    return !(action instanceof Select) || state.keptCount() > 0;
  }

  @Override
  public int source(SearchState state, SearchAction action) {
    return action instanceof Explore explore ? explore.alternative() : NO_SOURCE;
  }

  @Override
  public double reward(SearchState state, SearchAction action, Draw draw) {
    if (action instanceof Explore explore) {
      return -types.get(typeOf(explore.alternative())).cost();
    }
    int selected = action instanceof Select ? 1 : state.keptCount();
    double total = 0;
    for (int rank = 0; rank < selected; rank++) {
      total += state.kept(rank);
    }
    return total;
  }

  @Override
  public SearchState next(SearchState state, SearchAction action, Draw draw) {
    if (action instanceof Explore explore) {
      return state.afterExploring(explore.alternative(), draw.value());
    }
    return action instanceof Select ? state.afterSelecting() : state.afterStopping();
  }

  /** Returns the discount factor for one period. */
  public double discount() {
    return instance.discount;
  }

  @Override
  public double discount(SearchState state, SearchAction action) {
    return action instanceof Explore ? discount() : 1;
  }

  @Override
  public String sourceName(int source) {
    return types.get(typeOf(source)).name() + " #" + (source % alternatives() + 1);
  }

  @Override
  public Optional<Simulator> simulator(
      Policy<SearchState, SearchAction> policy,
      List<Penalty<SearchState, SearchAction>> penalties) {
    return SearchSimulator.of(this, instance, policy, penalties);
  }

  @Override
  public Optional<Optimum> optimum(long stateLimit) {
    return Optional.of(ExactSearch.solve(instance, stateLimit));
  }

  @Override
  public Optional<Bracket> value(Policy<SearchState, SearchAction> policy) {
    return SearchPolicyValue.of(this, policy);
  }

  /**
   * Returns the cost of exploring the dearest type in every period, as a loss. There is no upper
   * end, since a scenario may hold a reward above its distribution's range.
   */
  @Override
  public Bracket rewardRange() {
    double dearest = types.stream().mapToDouble(AlternativeType::cost).max().orElseThrow();
    double periods = IntStream.range(0, alternatives()).mapToDouble(this::presentValue).sum();
    return new Bracket(0 - dearest * periods, Double.POSITIVE_INFINITY);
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
  public Optional<Vocabulary<SearchState, SearchAction>> vocabulary() {
    return Optional.of(new SearchVocabulary(this));
  }
}
