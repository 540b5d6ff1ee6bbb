import org.jspecify.annotations.NullMarked;

/** Runs models and plugins. Start at {@code Dualbound}. */
@NullMarked
module org.dualbound.engine {
  requires transitive org.dualbound.api;
  requires static org.jspecify;

  exports org.dualbound.engine;
  exports org.dualbound.engine.instance;
  exports org.dualbound.engine.result;
}
