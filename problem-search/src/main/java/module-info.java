import org.jspecify.annotations.NullMarked;

@NullMarked
module org.dualbound.search {
  requires transitive org.dualbound.api;
  requires static org.jspecify;
}
