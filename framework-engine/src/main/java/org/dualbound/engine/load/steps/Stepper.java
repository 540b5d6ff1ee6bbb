package org.dualbound.engine.load.steps;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.dualbound.api.Draws;
import org.dualbound.api.Horizon;
import org.dualbound.api.PeriodModel;
import org.dualbound.api.PeriodModel.At;
import org.dualbound.api.StepModel;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;
import org.dualbound.engine.graph.Branching;
import org.dualbound.engine.graph.Dynamics;
import org.dualbound.engine.run.paths.Outcomes;
import org.jspecify.annotations.Nullable;

/**
 * A step model as the engine runs it. A survey shows whether its periods are alike and its laws are
 * fixed, which makes it as fast as a model that declares so. Every step checks that this still
 * holds.
 */
public final class Stepper<X, A> implements Branching<At<X>, A> {
  /** A sample is this many times smaller where the finite draws of each of its members branch. */
  private static final int BRANCHING_GAIN = 4;

  /** A player that keeps its last step, since the reward and the next state are asked for apart. */
  private final class Keeper extends Player {
    final Replay replay = new Replay(Stepper.this);
    final Player clock = new Player(Stepper.this);
    @Nullable X state;
    @Nullable A action;
    @Nullable Draw draw;
    int period;
    @Nullable X next;
    boolean hasReward;
    boolean hasNext;

    Keeper() {
      super(Stepper.this);
    }

    /** Each half is used once, so that asking twice still shows a step that is not pure. */
    @SuppressWarnings("ReferenceEquality")
    void play(boolean kept, int now, X from, A by, Draw numbers) {
      if (!(kept && from == state && by == action && numbers == draw && now == period)) {
        state = null;
        next = model.step(at(now, numbers), from, by);
        state = from;
        action = by;
        draw = numbers;
        period = now;
        hasReward = true;
        hasNext = true;
      }
    }
  }

  private final StepModel<X, A> model;
  private final Horizon horizon;
  private final int sign;
  private final boolean dated;
  private final Slot[][] slots;
  private final boolean finite;
  private final boolean changingChances;
  private final Set<Caution> surprises = ConcurrentHashMap.newKeySet();

  @SuppressWarnings("ThreadLocalUsage")
  private final ThreadLocal<Keeper> keepers = ThreadLocal.withInitial(Keeper::new);

  public Stepper(StepModel<X, A> model, Set<Caution> cautions) {
    this.model = model;
    horizon = model.horizon();
    sign = model.sense().sign();
    StepSurvey<X, A> survey = new StepSurvey<>(model);
    dated = survey.isDated() || cautions.contains(Caution.DATED);
    slots =
        survey
            .slots(dated && !horizon.isEndless(), cautions.contains(Caution.CHANGING_LAWS))
            .toArray(Slot[][]::new);
    finite = survey.mostOutcomes() <= Outcomes.MOST_JOINT_OUTCOMES;
    changingChances = survey.hasChangingChances(slots[0]);
  }

  /** Returns the model in the terms that the solvers know. */
  public PeriodModel<X, A> periods() {
    return dated ? new SteppedPeriods.Dated<>(this) : new SteppedPeriods.Alike<>(this);
  }

  /** Returns whether following a step's own branches says more than sampling the path's numbers. */
  public boolean gainsByBranching() {
    return finite || changingChances;
  }

  /** Returns what a run has found that the survey did not. Such a run must be made again. */
  public Set<Caution> surprises() {
    return Set.copyOf(surprises);
  }

  RuntimeException surprise(Caution caution) {
    surprises.add(caution);
    return new IllegalStateException(
        "The model did what its first steps had not shown, so the run starts again.");
  }

  void requireDated() {
    if (!dated) {
      throw surprise(Caution.DATED);
    }
  }

  StepModel<X, A> model() {
    return model;
  }

  public Horizon horizon() {
    return horizon;
  }

  Slot[] slots(int period) {
    return slots[Math.min(period, slots.length - 1)];
  }

  Source source(int period) {
    List<Distribution> laws = Arrays.stream(slots(period)).map(Slot::law).toList();
    return laws.size() == 1 ? laws.get(0) : Source.vector(laws);
  }

  /** Returns a period's draws for this thread, which are good until it asks again. */
  public Draws draws(int period, Draw numbers) {
    return keepers.get().clock.at(period, numbers);
  }

  List<A> actions(int period, X state) {
    return model.actions(draws(period, Draw.EMPTY), state);
  }

  double reward(int period, X state, A action, Draw draw) {
    Keeper keeper = keepers.get();
    keeper.play(keeper.hasReward, period, state, action, draw);
    keeper.hasReward = false;
    return sign * keeper.earned() + 0;
  }

  X next(int period, X state, A action, Draw draw) {
    Keeper keeper = keepers.get();
    keeper.play(keeper.hasNext, period, state, action, draw);
    keeper.hasNext = false;
    return Objects.requireNonNull(keeper.next, "step() returned null");
  }

  @Override
  public boolean isFinite() {
    return finite;
  }

  @Override
  public boolean list(At<X> at, A action, Dynamics.Branches<At<X>> into) {
    return finite && replay(at, action, Draw.EMPTY, 1, into);
  }

  @Override
  public void sample(
      At<X> at, A action, IntFunction<Outcomes> samples, int count, Dynamics.Branches<At<X>> into) {
    Outcomes sample = samples.apply(Math.max(BRANCHING_GAIN, count / BRANCHING_GAIN));
    for (int i = 0; i < sample.size(); i++) {
      var unused = replay(at, action, sample.draw(i), sample.weight(i), into);
    }
  }

  private boolean replay(
      At<X> at, A action, Draw numbers, double weight, Dynamics.Branches<At<X>> into) {
    int period = at.period();
    return keepers
        .get()
        .replay
        .run(
            model,
            period,
            at.state(),
            action,
            numbers,
            (chance, gain, next) ->
                into.add(weight * chance, sign * gain, new At<>(period + 1, next)));
  }
}
