import org.jspecify.annotations.NullMarked;

/** What a plugin depends on. Start at {@link org.dualbound.api.Model}. */
@NullMarked
module org.dualbound.api {
  requires commons.math3;
  requires static org.jspecify;

  exports org.dualbound.api;
  exports org.dualbound.api.coupled;
  exports org.dualbound.api.noise;
  exports org.dualbound.api.plugin;
}
