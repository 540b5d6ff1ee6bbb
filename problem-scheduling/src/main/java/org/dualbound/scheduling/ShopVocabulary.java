package org.dualbound.scheduling;

import java.lang.reflect.Field;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.dualbound.api.Vocabulary;

/**
 * A state is the time, the jobs that are ready, and those that run with their starts. An action is
 * a job to start, "wait" for the next event, or a time to wait until.
 */
final class ShopVocabulary implements Vocabulary<ShopView, Action> {
  private static final String WAIT = "wait";

  private final Scheduling model;
  private final List<String> names;

  ShopVocabulary(Scheduling model) {
    this.model = model;
    names = Vocabulary.distinct(model.jobs().stream().map(Job::name).toList());
  }

  @Override
  public Map<String, Object> writeState(ShopView view) {
    Map<String, Object> running = new LinkedHashMap<>();
    view.running().forEach(each -> running.put(names.get(each.job()), each.start()));
    Map<String, Object> written = new LinkedHashMap<>();
    written.put("now", view.now());
    written.put("ready", view.waiting().stream().map(names::get).toList());
    written.put("running", running);
    return written;
  }

  @Override
  public ShopView readState(Field state) {
    double now = state.get("now").number(0, Double.POSITIVE_INFINITY);
    Set<Integer> ready =
        state.get("ready").list().stream()
            .map(job -> job.placeIn(names))
            .collect(Collectors.toSet());
    Field starts = state.get("running");
    if (!(starts.value() instanceof Map<?, ?> map) || map.size() >= model.machines()) {
      throw starts.error("an object with the start of each running job, and leave a machine free");
    }
    List<ShopView.Running> running =
        map.keySet().stream()
            .map(
                job ->
                    new ShopView.Running(
                        new Field(starts.name(), job).placeIn(names),
                        starts.get(job.toString()).number(0, now)))
            .sorted(Comparator.comparingInt(ShopView.Running::job))
            .toList();
    return new ShopView(now, ready, running);
  }

  @Override
  public Object writeAction(ShopView view, Action action) {
    if (action instanceof Action.Wait wait) {
      return Double.isInfinite(wait.until()) ? WAIT : Map.of("until", wait.until());
    }
    return Map.of("start", names.get(((Action.Start) action).job()));
  }

  @Override
  public Action readAction(ShopView view, Field action) {
    if (WAIT.equals(action.value())) {
      return new Action.Wait(Double.POSITIVE_INFINITY);
    }
    return action.get("start").value() == null && action.get("until").value() != null
        ? new Action.Wait(action.get("until").number(0, Double.POSITIVE_INFINITY))
        : new Action.Start(action.get("start").placeIn(names));
  }
}
