package org.dualbound.search;

/** A step of a search. Only exploring takes time. */
public sealed interface SearchAction {
  /** Selects the best kept alternative. */
  SearchAction SELECT = new Select();

  /** Selects all kept alternatives and ends the search. */
  SearchAction STOP = new Stop();

  /**
   * Pays to see an alternative's reward, which takes one period. {@link SearchModel#explore} finds
   * the next one of a type.
   *
   * @param alternative its place in a path, from zero
   */
  record Explore(int alternative) implements SearchAction {}

  /** The type of {@link #SELECT}. */
  record Select() implements SearchAction {}

  /** The type of {@link #STOP}. */
  record Stop() implements SearchAction {}
}
