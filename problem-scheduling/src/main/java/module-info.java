import org.jspecify.annotations.NullMarked;

@NullMarked
module org.dualbound.scheduling {
  requires transitive org.dualbound.api;
  requires static org.jspecify;
}
