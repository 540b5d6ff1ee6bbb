package org.dualbound.engine.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.method.coupled.CoupledMethod;
import org.dualbound.engine.method.endless.EndlessMethod;
import org.dualbound.engine.method.exact.ExactMethod;
import org.dualbound.engine.method.greedy.GreedyMethod;
import org.dualbound.engine.method.hindsight.HindsightMethod;
import org.dualbound.engine.method.learning.LearningMethod;
import org.dualbound.engine.method.learning.store.IntrinsicMethod;
import org.dualbound.engine.method.tuning.TuningMethod;

/**
 * Binds the general methods. A run takes them in this order, and the earlier wins an id or an
 * answer.
 */
public final class MethodModule extends AbstractModule {
  @Override
  protected void configure() {
    Multibinder<GeneralMethod> methods = Multibinder.newSetBinder(binder(), GeneralMethod.class);
    methods.addBinding().toInstance(new EndlessMethod());
    methods.addBinding().toInstance(new CoupledMethod());
    methods.addBinding().toInstance(new ExactMethod());
    methods.addBinding().toInstance(new LearningMethod());
    methods.addBinding().toInstance(new IntrinsicMethod());
    methods.addBinding().toInstance(new HindsightMethod());
    methods.addBinding().toInstance(new GreedyMethod());
    methods.addBinding().toInstance(new TuningMethod());
  }
}
