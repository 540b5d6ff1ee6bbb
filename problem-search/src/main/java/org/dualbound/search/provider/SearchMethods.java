package org.dualbound.search.provider;

import java.util.random.RandomGenerator;
import org.dualbound.api.plugin.Training;
import org.dualbound.search.SearchModel;
import org.dualbound.search.policy.CapacityPrices;
import org.dualbound.search.policy.PeriodPrices;
import org.dualbound.search.solver.SearchInstance;
import org.dualbound.search.solver.recall.RecallValues;

/** Which methods join {@code reservation} in a default run, and the fits that they share. */
final class SearchMethods {
  private SearchMethods() {}

  static boolean recall(SearchModel model) {
    return !isSolvedByReservation(model) && RecallValues.fits(plain(model));
  }

  /** Where {@code recall} is rough or out of reach, large capacity calls for prices by time. */
  static boolean lagrangian(SearchModel model) {
    return !isSolvedByReservation(model) && RecallValues.mayBeRough(plain(model));
  }

  /** These are the cases in which its gap is zero on every path. */
  private static boolean isSolvedByReservation(SearchModel model) {
    return !model.isWorthExploring() || (model.discount() == 1 && model.types().size() == 1);
  }

  static CapacityPrices capacityPrices(SearchModel model, RandomGenerator training) {
    return Training.shared(
        training, CapacityPrices.class, unused -> new CapacityPrices(plain(model)));
  }

  static PeriodPrices timePrices(SearchModel model, RandomGenerator training) {
    return Training.shared(training, PeriodPrices.class, unused -> new PeriodPrices(plain(model)));
  }

  static RecallValues recallValues(SearchModel model, RandomGenerator training) {
    return Training.shared(training, RecallValues.class, unused -> RecallValues.of(plain(model)));
  }

  static SearchInstance plain(SearchModel model) {
    return new SearchInstance(
        model.alternatives(),
        model.capacity(),
        model.discount(),
        model.types().stream()
            .map(t -> new SearchInstance.Type(t.name(), t.cost(), t.reward()))
            .toList());
  }
}
