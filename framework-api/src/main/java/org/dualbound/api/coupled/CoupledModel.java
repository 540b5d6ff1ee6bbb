package org.dualbound.api.coupled;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dualbound.api.Explanation;
import org.dualbound.api.LimitException;
import org.dualbound.api.Model;
import org.dualbound.api.PriceCalendar;
import org.dualbound.api.Vocabulary;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;

/**
 * A model made of {@linkplain Part parts} that a few {@linkplain Link links} tie together. In each
 * period all see the {@linkplain #event event}, if the model has events. Then each part takes an
 * action, so that every link is kept; the parts' rewards are added; and each part moves on by its
 * own noise.
 *
 * <p>Write {@link #sense}, {@link #periods}, {@link #parts} and {@link #links}. The engine prices
 * the links and solves the model part by part, which gives the policy {@code priced} and the bounds
 * {@code lagrangian} and {@code repriced}. It does so only while the steps that this interface
 * derives from the parts, from {@link #sources} to {@link #next}, are not overridden. To discount,
 * override {@link #discount()}, the one with no arguments.
 */
public interface CoupledModel extends Model<CoupledModel.State, CoupledModel.Decision> {
  /** The event when there is none, and what a part is shown of one that does not concern it. */
  int NO_EVENT = -1;

  /** Returns the number of periods, which are counted from zero. */
  int periods();

  /** Returns the parts. It is called often, so keep the list. */
  List<? extends Part> parts();

  /**
   * Returns the links that the actions must keep. In a model with events, a part that none of them
   * names is not concerned: it takes action 0, and is shown {@link #NO_EVENT}.
   */
  List<Link> links(int period, int event);

  /**
   * Returns the law of what all see before they decide, such as a request. Its values are finitely
   * many whole numbers from 0, or {@link #NO_EVENT}, and periods are independent. Give one for
   * every period or for none.
   */
  default Optional<Distribution> event(int period) {
    return Optional.empty();
  }

  /** Returns the name of a part, for messages and the table of prices. */
  default String partName(int part) {
    return "part " + part;
  }

  /** Returns the table of {@code priced} in the model's own words, in place of parts and states. */
  default Optional<Explanation> explain(PartWorth worth) {
    return Optional.empty();
  }

  /** Returns the prices of {@code priced} by date, if the parts have dates. */
  default Optional<PriceCalendar> calendar(PartWorth worth) {
    return Optional.empty();
  }

  @Override
  default Optional<Vocabulary<State, Decision>> vocabulary() {
    return Optional.of(new PartsVocabulary(this));
  }

  /** Returns what money keeps of its worth over one period, from 0 to 1. */
  default double discount() {
    return 1;
  }

  @Override
  default double discount(State state, Decision decision) {
    return state.period() < 0 ? 1 : discount();
  }

  /**
   * Returns what is revealed on the way into each period: the noise of each part whose noise is not
   * a constant, in order, and then that period's event. Period zero has only its event.
   */
  @Override
  default List<? extends Source> sources() {
    return Steps.sources(this);
  }

  @Override
  default String sourceName(int source) {
    return event(0).isPresent() ? "period " + source : "noise " + source;
  }

  /** Returns period zero, or in a model with events the opening step that reveals the first. */
  @Override
  default State start() {
    int[] initial = parts().stream().mapToInt(Part::initial).toArray();
    return new State(event(0).isPresent() ? -1 : 0, NO_EVENT, initial);
  }

  @Override
  default Optional<Decision> forcedAction(State state) {
    return state.period() < 0 ? Optional.of(Decision.OPENING) : Optional.empty();
  }

  @Override
  default boolean isFinal(State state) {
    return state.period() >= periods();
  }

  /**
   * Lists the decisions that keep every link, the passive one first.
   *
   * @throws LimitException at once, if they are too many
   */
  @Override
  default List<Decision> actions(State state) {
    if (state.period() < 0) {
      return List.of(Decision.OPENING);
    }
    return isFinal(state) ? List.of() : new Decisions(this, state).list();
  }

  @Override
  default boolean isFeasible(State state, Decision decision) {
    if (state.period() < 0 || decision.equals(Decision.OPENING)) {
      return state.period() < 0 && decision.equals(Decision.OPENING);
    }
    return !isFinal(state) && new Decisions(this, state).contains(decision);
  }

  @Override
  default int source(State state, Decision decision) {
    return Steps.source(this, state);
  }

  @Override
  default double reward(State state, Decision decision, Draw draw) {
    return Steps.reward(this, state, decision);
  }

  @Override
  default State next(State state, Decision decision, Draw draw) {
    return Steps.next(this, state, decision, draw);
  }

  /** What a policy sees: the period, its event and each part's state. It compares by value. */
  final class State {
    private final int period;
    private final int event;
    private final int[] parts;

    State(int period, int event, int[] parts) {
      this.period = period;
      this.event = event;
      this.parts = parts;
    }

    /** Returns the state in which the parts, in order, have these states. */
    public static State of(int period, int event, int... parts) {
      return new State(period, event, parts.clone());
    }

    /** Returns the period, from zero. It is -1 in the opening step, where no policy is asked. */
    public int period() {
      return period;
    }

    /** Returns this period's event, or {@link CoupledModel#NO_EVENT}. */
    public int event() {
      return event;
    }

    /** Returns the state of one part. */
    public int part(int part) {
      return parts[part];
    }

    /** Returns a copy of all the parts' states. */
    public int[] parts() {
      return parts.clone();
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof State state
          && period == state.period
          && event == state.event
          && Arrays.equals(parts, state.parts);
    }

    /** Uses a large multiplier, since with 31 the states of small parts would collide. */
    @Override
    public int hashCode() {
      int hash = period * 0x9e3779b9 + event;
      for (int part : parts) {
        hash = Integer.rotateLeft(hash, 5) * 0x9e3779b9 + part;
      }
      return hash;
    }

    @Override
    public String toString() {
      return "(period %s, %sparts %s)"
          .formatted(
              period, event == NO_EVENT ? "" : "event " + event + ", ", Arrays.toString(parts));
    }
  }

  /** Each part's action in one period. It compares by value. */
  final class Decision {
    /** Every part takes action 0. It is feasible in every period. */
    public static final Decision PASSIVE = new Decision(new int[0]);

    /** No other decision's actions end in a zero, so this equals none of them. */
    private static final Decision OPENING = new Decision(new int[1]);

    private final int[] actions;

    private Decision(int[] actions) {
      this.actions = actions;
    }

    /** Returns the decision with these actions for the parts in order, and 0 for any after them. */
    public static Decision of(int... actions) {
      int length = actions.length;
      while (length > 0 && actions[length - 1] == 0) {
        length--;
      }
      return new Decision(Arrays.copyOf(actions, length));
    }

    /** Returns the decision in which these parts take action 1, and the others are passive. */
    public static Decision acting(List<Integer> parts) {
      int[] actions = new int[parts.stream().mapToInt(part -> part + 1).max().orElse(0)];
      parts.forEach(part -> actions[part] = 1);
      return new Decision(actions);
    }

    /** Returns the action of one part. */
    public int action(int part) {
      return part < actions.length ? actions[part] : 0;
    }

    /** Returns how many parts are not passive. */
    public int active() {
      int active = 0;
      for (int action : actions) {
        active += action == 0 ? 0 : 1;
      }
      return active;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Decision decision && Arrays.equals(actions, decision.actions);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(actions);
    }

    @Override
    public String toString() {
      if (active() == 0) {
        return equals(OPENING) ? "wait for the first event" : "no part acts";
      }
      return IntStream.range(0, actions.length)
          .filter(part -> actions[part] != 0)
          .mapToObj(part -> "part " + part + " takes action " + actions[part])
          .collect(Collectors.joining(", "));
    }
  }
}
