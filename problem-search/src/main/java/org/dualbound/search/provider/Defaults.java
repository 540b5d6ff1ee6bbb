package org.dualbound.search.provider;

import org.dualbound.search.SearchModel;
import org.dualbound.search.recall.RecallValues;

/** Which methods join {@code reservation} in a default run. */
final class Defaults {
  private Defaults() {}

  static boolean recall(SearchModel model) {
    return !isSolvedByReservation(model) && RecallValues.fits(model);
  }

  /** Where {@code recall} is rough or out of reach, large capacity calls for prices by time. */
  static boolean lagrangian(SearchModel model) {
    return !isSolvedByReservation(model) && RecallValues.mayBeRough(model);
  }

  /** These are the cases in which its gap is zero on every path. */
  private static boolean isSolvedByReservation(SearchModel model) {
    return !model.isWorthExploring() || (model.discount() == 1 && model.types().size() == 1);
  }
}
