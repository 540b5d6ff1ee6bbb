import org.jspecify.annotations.NullMarked;

/** Runs models and plugins. Start at {@link org.dualbound.engine.Dualbound}. */
@NullMarked
@SuppressWarnings("module") // The app is built after the engine.
module org.dualbound.engine {
  requires transitive org.dualbound.api;
  requires transitive com.google.guice;
  requires com.fasterxml.jackson.core;
  requires com.google.common;
  requires commons.math3;
  requires jakarta.inject;
  requires org.slf4j;
  requires static org.jspecify;

  exports org.dualbound.engine;
  exports org.dualbound.engine.instance;
  exports org.dualbound.engine.result;
  exports org.dualbound.engine.text to
      org.dualbound.app;

  uses org.dualbound.api.plugin.ProblemProvider;
  uses org.dualbound.api.plugin.PolicyProvider;
  uses org.dualbound.api.plugin.PenaltyProvider;
  uses org.dualbound.engine.run.batch.Cluster;
}
