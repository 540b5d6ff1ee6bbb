package org.dualbound.engine.stationary;

import java.util.List;
import org.dualbound.api.Horizon;
import org.dualbound.api.Sense;
import org.dualbound.api.StationaryModel;
import org.dualbound.api.noise.Draw;
import org.dualbound.api.noise.Source;

/** The start of a model, for checks that step along a path. Its optimum is not the model's. */
public record FirstPeriods<X, A>(StationaryModel<X, A> model, int count)
    implements StationaryModel<X, A> {
  @Override
  public Sense sense() {
    return model.sense();
  }

  @Override
  public Source noise() {
    return model.noise();
  }

  @Override
  public Horizon horizon() {
    return Horizon.periods(count, model.horizon().discount());
  }

  @Override
  public X initial() {
    return model.initial();
  }

  @Override
  public List<A> actionsFrom(X state) {
    return model.actionsFrom(state);
  }

  @Override
  public double rewardFrom(X state, A action, Draw draw) {
    return model.rewardFrom(state, action, draw);
  }

  @Override
  public X nextFrom(X state, A action, Draw draw) {
    return model.nextFrom(state, action, draw);
  }

  @Override
  public boolean isFeasible(At<X> at, A action) {
    return model.isFeasible(new At<>(0, at.state()), action);
  }

  @Override
  public String sourceName(int source) {
    return "noise";
  }
}
