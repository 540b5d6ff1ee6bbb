package org.dualbound.api.coupled;

import static org.dualbound.api.coupled.CoupledModel.NO_EVENT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.dualbound.api.DecisionProcess;
import org.dualbound.api.InputException;
import org.dualbound.api.LimitException;
import org.dualbound.api.coupled.CoupledModel.Decision;
import org.dualbound.api.coupled.CoupledModel.State;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Distribution.Atom;
import org.dualbound.api.noise.Distributions;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;

/**
 * The sources, rewards and transitions of a coupled model, put together from those of its parts.
 */
final class Steps {
  static final Distribution NO_NOISE = Distributions.constant(0);

  /** The most numbers in a path: 400 MB for each thread. */
  private static final int MOST_DRAWS = 50_000_000;

  private Steps() {}

  /** Lists the sources. Every use of a model starts here, so its outline is checked here too. */
  static List<Source> sources(CoupledModel model) {
    if (model.periods() < 1 || model.parts().isEmpty()) {
      throw new InputException(
          "The model has %s periods and %s parts. Give it at least one of each."
              .formatted(model.periods(), model.parts().size()));
    }
    if (!(model.discount() >= 0 && model.discount() <= 1)) {
      throw new InputException("The discount is " + model.discount() + ". Keep it from 0 to 1.");
    }
    List<Distribution> noise = new ArrayList<>();
    for (int part = 0; part < model.parts().size(); part++) {
      Distribution own = checkedNoise(model, part);
      if (varies(own)) {
        noise.add(own);
      }
    }
    if ((noise.size() + 1L) * model.periods() > MOST_DRAWS) {
      throw new LimitException(
          String.format(
              Locale.ROOT,
              "A path would pass the limit of %,d draws. Use fewer periods or parts.",
              MOST_DRAWS));
    }
    List<Source> sources = new ArrayList<>();
    for (int period = 0; period < model.periods(); period++) {
      List<Distribution> revealed = new ArrayList<>(period == 0 ? List.of() : noise);
      checkedEvent(model, period).ifPresent(revealed::add);
      if (!revealed.isEmpty()) {
        sources.add(revealed.size() == 1 ? revealed.get(0) : Source.vector(revealed));
      }
    }
    return List.copyOf(sources);
  }

  private static Distribution checkedNoise(CoupledModel model, int index) {
    Part part = model.parts().get(index);
    if (part.actions() < 1 || part.initial() < 0 || part.initial() >= part.states()) {
      throw new InputException(
          "'%s' has %s actions and %s states, and starts in state %s. Give it at least one of each, and count states from 0."
              .formatted(model.partName(index), part.actions(), part.states(), part.initial()));
    }
    Distribution noise = part.noise();
    if (noise.support().isEmpty() && !(part instanceof StepPart)) {
      throw new InputException(
          "The noise of '%s' is %s. Give it finitely many values, or write a StepPart, whose chances can depend on its state."
              .formatted(model.partName(index), noise));
    }
    return noise;
  }

  private static Optional<Distribution> checkedEvent(CoupledModel model, int period) {
    Optional<Distribution> event = model.event(period);
    if (event.isPresent() != model.event(0).isPresent()) {
      throw new InputException(
          "Only one of the periods 0 and %s has an event. Where nothing happens, give the constant NO_EVENT."
              .formatted(period));
    }
    if (event.isPresent()
        && (period == 0 || !event.equals(model.event(period - 1)))
        && !event.get().support().filter(Steps::areEvents).isPresent()) {
      throw new InputException(
          "The event of period %s is %s. Give it finitely many whole numbers from 0, or NO_EVENT."
              .formatted(period, event.get()));
    }
    return event;
  }

  private static boolean areEvents(List<Atom> atoms) {
    return atoms.stream().allMatch(atom -> atom.value() == Math.max(NO_EVENT, (int) atom.value()));
  }

  private static boolean varies(Distribution noise) {
    return noise.support().map(atoms -> atoms.size() > 1).orElse(true);
  }

  static int source(CoupledModel model, State state) {
    if (state.period() + 1 == model.periods()) {
      return DecisionProcess.NO_SOURCE;
    }
    if (model.event(0).isPresent()) {
      return state.period() + 1;
    }
    return model.parts().stream().anyMatch(part -> varies(part.noise()))
        ? state.period()
        : DecisionProcess.NO_SOURCE;
  }

  static double reward(CoupledModel model, State state, Decision decision) {
    if (state.period() < 0) {
      return 0;
    }
    List<? extends Part> parts = model.parts();
    int[] shown = shownEvents(model, state);
    double sum = 0;
    for (int i = 0; i < shown.length; i++) {
      StepPart.Turn turn =
          new StepPart.Turn(state.period(), shown[i], state.part(i), decision.action(i));
      sum +=
          parts.get(i) instanceof StepPart part
              ? model.sense().sign() * part.outcomes(turn, model.periods()).gain()
              : parts.get(i).reward(turn.period(), turn.event(), turn.state(), turn.action());
    }
    return sum;
  }

  /** Nothing follows the last period, so its parts stay where they are. */
  static State next(CoupledModel model, State state, Decision decision, Draw draw) {
    int period = state.period();
    int[] next = state.parts();
    if (period + 1 == model.periods()) {
      return new State(period + 1, NO_EVENT, next);
    }
    int used = 0;
    if (period >= 0) {
      List<? extends Part> parts = model.parts();
      int[] shown = shownEvents(model, state);
      for (int i = 0; i < next.length; i++) {
        Part part = parts.get(i);
        Distribution noise = part.noise();
        Draw own = Draw.of(varies(noise) ? draw.get(used++) : noise.quantile(1));
        next[i] = part.next(period, shown[i], next[i], decision.action(i), own);
        if (next[i] < 0 || next[i] >= part.states()) {
          throw new InputException(
              "In period %s, '%s' moves from state %s to %s. Keep its states from 0 to %s."
                  .formatted(period, model.partName(i), state.part(i), next[i], part.states() - 1));
        }
      }
    }
    return new State(period + 1, used < draw.size() ? (int) draw.get(used) : NO_EVENT, next);
  }

  private static int[] shownEvents(CoupledModel model, State state) {
    int[] shown = new int[model.parts().size()];
    Arrays.fill(shown, NO_EVENT);
    if (state.event() != NO_EVENT) {
      for (Link link : model.links(state.period(), state.event())) {
        link.parts().forEach(part -> shown[part] = state.event());
      }
    }
    return shown;
  }
}
