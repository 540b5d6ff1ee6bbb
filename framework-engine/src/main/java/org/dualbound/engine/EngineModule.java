package org.dualbound.engine;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Provider;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.dualbound.engine.conformance.ConformanceChecker;
import org.dualbound.engine.load.discovery.Discovery;
import org.dualbound.engine.method.GeneralMethod;
import org.dualbound.engine.run.Pipeline;
import org.dualbound.engine.run.batch.BatchRunners;
import org.dualbound.engine.wiring.MethodModule;

/**
 * Binds {@link Dualbound} as a singleton, for programs that use Guice. Others call {@link
 * Dualbound#create()}.
 */
public final class EngineModule extends AbstractModule {
  private final List<Path> plugins;

  /** Uses the plugins on the module path and the class path. */
  public EngineModule() {
    this(List.of());
  }

  /** Also uses the plugins in these JARs, and folders of JARs. */
  public EngineModule(List<Path> plugins) {
    this.plugins = List.copyOf(plugins);
  }

  @Override
  protected void configure() {
    install(new MethodModule());
    // Guice is handed each object ready made: to call a constructor itself it would define classes
    // in a way that makes newer JDKs print warnings.
    Pipeline pipeline = new Pipeline(new BatchRunners());
    Provider<Set<GeneralMethod>> methods = getProvider(new Key<Set<GeneralMethod>>() {});
    Provider<Dualbound> engine =
        () ->
            new Dualbound(
                Discovery.discover(plugins),
                methods.get(),
                pipeline,
                new ConformanceChecker(pipeline));
    bind(Dualbound.class).toProvider(engine).in(Singleton.class);
  }
}
