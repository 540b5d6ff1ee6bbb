import org.jspecify.annotations.NullMarked;

@NullMarked
module org.dualbound.knapsack {
  requires transitive org.dualbound.api;
  requires static org.jspecify;
}
