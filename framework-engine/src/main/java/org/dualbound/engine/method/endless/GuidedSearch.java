package org.dualbound.engine.method.endless;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dualbound.api.Bracket;
import org.dualbound.api.LimitException;
import org.dualbound.engine.budget.Budget;
import org.dualbound.engine.graph.Explorer;
import org.dualbound.engine.graph.StateIndex;
import org.dualbound.engine.graph.Transitions;
import org.dualbound.engine.graph.Transitions.Step;
import org.dualbound.engine.load.Recurrence;
import org.dualbound.engine.method.GeneralMethod.Replications;
import org.dualbound.engine.text.Digits;

/**
 * Brackets a discounted gain from the states that matter.
 *
 * <p>Each state starts at a ceiling that no policy exceeds, and a sweep over ceilings gives
 * ceilings, so the start's value is a proven bound at all times. The {@link Occupancy} of the best
 * rows gives the other end, with the declared floor wherever mass is left. It also shows which
 * would narrow the bracket more: further sweeps, or the states behind the frontier that it reaches.
 * A policy has no rows to choose among, so its occupancy gives both ends with no sweep.
 */
final class GuidedSearch<X, A> implements SolvedStates<X, A> {
  private static final int FIRST_STATES = 256;
  private static final int LEAST_SWEEPS = 16;

  /** The share of the frontier that is expanded at once. Sorting it is then a small cost. */
  private static final int FRONTIER_PARTS = 16;

  /** Passing on a state's mass takes about as long as sweeping this many entries. */
  private static final int WORK_PER_PASS = 15;

  /** Half the width at which a bracket is called exact. Each further digit doubles the states. */
  private static final double CLOSED = 5e-9;

  /** A bracket within this share of its value says more than a sample would. */
  private static final double NARROW = 1e-4;

  private final Recurrence<X, A> model;
  private final ToDoubleFunction<X> outside;
  private final Budget budget;
  private final Explorer<X, A> explorer;
  private final Transitions transitions;
  private double[] ceilings = {};
  private double[] floors = {};
  private int[] choice = {};
  private Occupancy occupancy;

  /** What the frontier adds to the bracket's width, or might add where it has no floor. */
  private double frontierDoubt;

  /** What the best rows lose against the ceilings, which sweeps remove. */
  private double regret;

  /** What the mass that is still inside the frontier adds. */
  private double insideDoubt;

  private double rounding;
  private double ceiling;
  private double floor;
  private long followingWork;

  /**
   * Makes a first bracket.
   *
   * @param outside a ceiling for any state
   */
  GuidedSearch(
      Recurrence<X, A> model, Explorer<X, A> explorer, ToDoubleFunction<X> outside, Budget budget) {
    this.model = model;
    this.outside = outside;
    this.budget = budget;
    this.explorer = explorer;
    transitions = explorer.transitions();
    grow(new int[] {0}, new double[] {1});
    sweep();
    occupancy = new Occupancy(transitions, choice.clone(), model.discount());
    follow(occupancy);
    assess();
  }

  /** Narrows the bracket, or returns false if it is closed or can be narrowed no further. */
  boolean improve() {
    double enough = Math.max(target() / 4, NARROW * Math.min(frontierDoubt, Math.abs(ceiling)));
    if (isSettled() || budget.isSpent() || (!explorer.canGrow() && regret <= enough + rounding)) {
      return false;
    }
    if (frontierDoubt >= regret && explorer.canGrow()) {
      int[] frontier = IntStream.range(0, explorer.size()).filter(this::isFrontier).toArray();
      grow(frontier, IntStream.range(0, explorer.size()).mapToDouble(occupancy::mass).toArray());
    }
    sweep();
    Occupancy latest = new Occupancy(transitions, choice.clone(), model.discount());
    if (follow(latest)) {
      occupancy = latest;
    }
    assess();
    return true;
  }

  private double target() {
    return Convergence.width(budget, CLOSED, ceiling, transitions, 1 / (1 - model.discount()));
  }

  private boolean isSettled() {
    return frontierDoubt + regret + insideDoubt <= target() + 2 * rounding;
  }

  private boolean isFrontier(int state) {
    return !transitions.isExpanded(state);
  }

  /** Doubles the expanded states, taking first those to which the most weight flows. */
  private void grow(int[] firstFrontier, double[] firstWeights) {
    int wanted = Math.max(FIRST_STATES, 2 * transitions.expanded());
    int[] frontier = firstFrontier;
    double[] weights = firstWeights;
    while (frontier.length > 0 && transitions.expanded() < wanted && explorer.canGrow()) {
      int known = explorer.size();
      int[] batch = heaviest(frontier, weights);
      explorer.expand(batch);
      if (weights.length < explorer.size()) {
        weights = Arrays.copyOf(weights, 2 * explorer.size());
      }
      for (int state : batch) {
        int rows = transitions.rows(state);
        double share = model.discount() * weights[state] / rows;
        for (int row = 0; row < rows; row++) {
          transitions.spread(state, row, share, weights);
        }
      }
      frontier =
          IntStream.concat(Arrays.stream(frontier), IntStream.range(known, explorer.size()))
              .filter(this::isFrontier)
              .toArray();
    }
    admitNewStates();
  }

  private int[] heaviest(int[] frontier, double[] weights) {
    int count = Math.min(explorer.wave(), 1 + frontier.length / FRONTIER_PARTS);
    double[] sorted =
        Arrays.stream(frontier).mapToDouble(state -> weights[state]).sorted().toArray();
    double least = sorted[sorted.length - count];
    return IntStream.concat(
            Arrays.stream(frontier).filter(state -> weights[state] > least),
            Arrays.stream(frontier).filter(state -> weights[state] == least))
        .limit(count)
        .toArray();
  }

  private void admitNewStates() {
    int known = ceilings.length;
    ceilings = Arrays.copyOf(ceilings, explorer.size());
    floors = Arrays.copyOf(floors, explorer.size());
    choice = Arrays.copyOf(choice, explorer.size());
    for (int number = known; number < explorer.size(); number++) {
      ceilings[number] = outsideCeiling(explorer.state(number));
      floors[number] = model.declaredGain(explorer.state(number)).lower();
    }
    Arrays.setAll(choice, state -> isFrontier(state) ? Occupancy.FRONTIER : 0);
  }

  private double outsideCeiling(X state) {
    double declared = outside.applyAsDouble(state);
    if (!Double.isFinite(declared)) {
      throw new LimitException(
          "Nothing limits how well a policy does from the state %s. Let the model's valueRange() give that end in every state."
              .formatted(state));
    }
    return declared;
  }

  /**
   * Sweeps for three times as long as it took to follow the best rows. The states that were
   * expanded first matter most, so the first quarter is swept twice as often, its first quarter
   * four times, and so on. On a queue at a discount of 0.999, that cut the work to a quarter.
   */
  private void sweep() {
    if (!explorer.offersChoice()) {
      return;
    }
    long until = budget.spent() + 3 * followingWork;
    do {
      int sweeps = LEAST_SWEEPS;
      for (int count = transitions.expanded();
          count > 0;
          count = count < FIRST_STATES ? 0 : count / 4) {
        sweep(count, sweeps);
        sweeps *= 2;
      }
    } while (budget.spent() < until && !budget.isSpent());
  }

  private void sweep(int count, int sweeps) {
    Step step = new Step(model.discount());
    double[] next = ceilings.clone();
    for (int done = 0; done < sweeps && (done == 0 || !budget.isSpent()); done++) {
      transitions.sweep(budget.workers(), count, ceilings, next, choice, step);
      double[] old = ceilings;
      ceilings = next;
      next = old;
      Convergence.spendSweep(
          budget,
          transitions.entries() * count / transitions.expanded(),
          (frontierDoubt + regret) / Math.abs(ceiling));
    }
  }

  /** Passes mass on until what is inside hardly counts, and returns whether it got that far. */
  private boolean follow(Occupancy flow) {
    IntToDoubleFunction doubt = doubt();
    double[] doubts = IntStream.range(0, flow.size()).mapToDouble(doubt).toArray();
    double enough = Math.max(target() / 4, Double.MIN_NORMAL);
    double inside = flow.overMasses(false, doubt);
    long start = budget.spent();
    for (int passes = 1; !budget.isSpent(); passes = Math.min(2 * passes, 16)) {
      // If every state held less than this, the mass inside would be half of what is wanted.
      double least = Math.max(enough, inside / 10) / flow.size() / 2;
      long moved = flow.size();
      for (int pass = 0; pass < passes; pass++) {
        moved += flow.advance(doubts, least) + flow.size() / WORK_PER_PASS;
      }
      budget.spend(WORK_PER_PASS * moved);
      double rest = flow.overMasses(true, doubt) + regret(flow);
      inside = flow.overMasses(false, doubt);
      if (inside <= Math.max(enough, rest / 20)) {
        followingWork = budget.spent() - start;
        return true;
      }
    }
    return false;
  }

  /**
   * Returns how far below its ceiling a state may lie. With no floor it is a guide, not a proof.
   */
  private IntToDoubleFunction doubt() {
    double largest = Arrays.stream(ceilings).map(Math::abs).max().orElseThrow();
    double guess = largest > 0 ? largest : 1;
    return state -> Double.isFinite(floors[state]) ? ceilings[state] - floors[state] : guess;
  }

  private double regret(Occupancy flow) {
    return explorer.offersChoice() ? Math.max(0, ceilings[0] - atBest(flow)) : 0;
  }

  /** Returns a ceiling on what the followed rows gain. */
  private double atBest(Occupancy flow) {
    return flow.collected() + flow.overMasses(state -> ceilings[state]);
  }

  private void assess() {
    IntToDoubleFunction doubt = doubt();
    ceiling = explorer.offersChoice() ? ceilings[0] : atBest(occupancy);
    frontierDoubt = occupancy.overMasses(true, doubt);
    insideDoubt = occupancy.overMasses(false, doubt);
    regret = regret(occupancy);
    rounding =
        2
            * transitions.rounding()
            * occupancy.overVisits(
                state ->
                    Math.abs(ceilings[state]) + transitions.size(state, occupancy.choice(state)));
    floor = occupancy.collected() + occupancy.overMasses(state -> floors[state]) - rounding;
    double slack = 1e-9 * Math.abs(ceiling) + rounding;
    if (!Double.isFinite(slack)) {
      throw new IllegalStateException("The rewards add up to infinity. Use a larger unit.");
    }
    if (floor > ceiling + slack) {
      throw new IllegalStateException(
          "The limits from valueRange() contradict each other. 'dualbound check' tells where.");
    }
  }

  @Override
  public Recurrence<X, A> model() {
    return model;
  }

  @Override
  public Explorer<X, A> explorer() {
    return explorer;
  }

  @Override
  public Bracket gain() {
    return new Bracket(Math.min(floor, ceiling), ceiling + rounding);
  }

  @Override
  public int choice(int state) {
    int followed = occupancy.choice(state);
    return followed == Occupancy.FRONTIER ? choice[state] : followed;
  }

  @Override
  public double ceiling(X state) {
    int number = explorer.find(state);
    return number == StateIndex.UNKNOWN ? outsideCeiling(state) : ceilings[number];
  }

  @Override
  public Optional<String> shortfall() {
    if (Double.isFinite(floor) && (isSettled() || gain().isExact())) {
      return Optional.empty();
    }
    if (budget.isSpent() && !isSettled()) {
      return Optional.of(Convergence.shortfall(budget));
    }
    return Optional.of(
        "Paths leave the %s that were solved with a discounted chance of up to %s. %s"
            .formatted(
                Digits.count(transitions.expanded(), "state"),
                Digits.significant(occupancy.overMasses(state -> 1), 2),
                isSettled()
                    ? "The model does not limit how badly they can do after that, so 'run' samples it. For a proof, give that end in its valueRange()."
                    : "Raise the setting 'stateLimit', or narrow the model's valueRange()."));
  }

  @Override
  public Optional<Replications> excursions() {
    return gain().width() <= Math.max(2 * target(), NARROW * Math.abs(ceiling)) + 4 * rounding
        ? Optional.empty()
        : Optional.of(new Excursions<>(this, occupancy));
  }
}
