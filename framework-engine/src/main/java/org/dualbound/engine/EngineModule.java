package org.dualbound.engine;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.List;
import org.dualbound.engine.batch.BatchRunners;
import org.dualbound.engine.conformance.ConformanceChecker;
import org.dualbound.engine.discovery.Discovery;
import org.dualbound.engine.discovery.Registry;
import org.dualbound.engine.pipeline.Pipeline;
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
    bind(BatchRunners.class).toInstance(new BatchRunners());
    bind(Pipeline.class);
    bind(ConformanceChecker.class);
    bind(Dualbound.class).in(Singleton.class);
  }

  @Provides
  @Singleton
  Registry registry() {
    return Discovery.discover(plugins);
  }
}
