package org.dualbound.engine.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import org.dualbound.engine.coupled.CoupledMethod;
import org.dualbound.engine.exact.ExactMethod;
import org.dualbound.engine.guess.GuessMethod;
import org.dualbound.engine.hindsight.HindsightMethod;
import org.dualbound.engine.learning.LearningMethod;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.stationary.StationaryMethod;
import org.dualbound.engine.tuning.TuningMethod;

/** Binds the general methods. Where two give one id or one answer, the earlier wins. */
public final class MethodModule extends AbstractModule {
  @Override
  protected void configure() {
    Multibinder<GeneralMethod> methods = Multibinder.newSetBinder(binder(), GeneralMethod.class);
    methods.addBinding().toInstance(new StationaryMethod());
    methods.addBinding().toInstance(new CoupledMethod());
    methods.addBinding().toInstance(new HindsightMethod());
    methods.addBinding().toInstance(new GuessMethod());
    methods.addBinding().toInstance(new ExactMethod());
    methods.addBinding().toInstance(new LearningMethod());
    methods.addBinding().toInstance(new TuningMethod());
  }
}
