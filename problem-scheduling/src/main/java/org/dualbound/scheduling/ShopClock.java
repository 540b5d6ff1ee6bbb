package org.dualbound.scheduling;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.dualbound.api.noise.Distribution;
import org.dualbound.api.noise.Draw;
import org.dualbound.scheduling.ShopView.Running;
import org.dualbound.scheduling.solver.Shop;

/** Takes the shop from one decision to the next. */
final class ShopClock {
  private final Shop shop;
  private final int machines;
  private final ShopState start;

  ShopClock(Shop shop, int machines) {
    this.shop = shop;
    this.machines = machines;
    start = nextDecision(0, JobSet.all(shop.count), new ArrayList<>(), new ArrayList<>());
  }

  ShopState start() {
    return start;
  }

  ShopState next(ShopState state, Action action, Draw draw) {
    ShopView view = state.view();
    JobSet unstarted = unstarted(view);
    List<Running> running = new ArrayList<>(view.running());
    List<Double> endTimes = new ArrayList<>(state.endTimes());
    double now = view.now();
    if (action instanceof Action.Start begun) {
      int slot = 0;
      while (slot < running.size() && running.get(slot).job() < begun.job()) {
        slot++;
      }
      unstarted = unstarted.without(begun.job());
      running.add(slot, new Running(begun.job(), now));
      endTimes.add(slot, now + draw.value());
    } else if (action instanceof Action.Wait wait) {
      now = Math.min(wait.until(), nextEvent(now, endTimes));
    }
    return nextDecision(now, unstarted, running, endTimes);
  }

  private ShopState nextDecision(
      double from, JobSet unstarted, List<Running> running, List<Double> endTimes) {
    for (double now = from; ; now = nextEvent(now, endTimes)) {
      now = lastTiedEvent(now, endTimes);
      for (int slot = running.size() - 1; slot >= 0; slot--) {
        if (endTimes.get(slot) <= now) {
          running.remove(slot);
          endTimes.remove(slot);
        }
      }
      if (running.size() < machines) {
        JobSet ready = ready(now, unstarted, running);
        if (!ready.isEmpty() || unstarted.isEmpty()) {
          return new ShopState(new ShopView(now, ready, running), endTimes);
        }
      }
    }
  }

  private double lastTiedEvent(double now, List<Double> endTimes) {
    double tied = shop.latestTie(now);
    double last = now;
    for (double end : endTimes) {
      last = end <= tied ? Math.max(last, end) : last;
    }
    for (double release = nextRelease(last); release <= tied; release = nextRelease(last)) {
      last = release;
    }
    return last;
  }

  private JobSet ready(double now, JobSet unstarted, List<Running> running) {
    if (!shop.hasConstraints()) {
      return unstarted;
    }
    BitSet unfinished = unstarted.toBits();
    running.forEach(each -> unfinished.set(each.job()));
    BitSet ready = new BitSet();
    for (int job = 0; job < shop.count; job++) {
      ready.set(job, unstarted.has(job) && !isHeld(job, now, unfinished));
    }
    return new JobSet(ready);
  }

  /** A view lists the ready jobs only. Any other has started unless something still holds it. */
  JobSet unstarted(ShopView view) {
    JobSet waiting = JobSet.copyOf(view.waiting());
    if (!shop.hasConstraints()) {
      return waiting;
    }
    BitSet unfinished = waiting.toBits();
    view.running().forEach(each -> unfinished.set(each.job()));
    for (int job : shop.topological) {
      if (isHeld(job, view.now(), unfinished)) {
        unfinished.set(job);
      }
    }
    view.running().forEach(each -> unfinished.clear(each.job()));
    return new JobSet(unfinished);
  }

  private boolean isHeld(int job, double now, BitSet unfinished) {
    for (int before : shop.predecessors[job]) {
      if (unfinished.get(before)) {
        return true;
      }
    }
    return shop.releases[job] > now;
  }

  /** Returns whether anything is still to happen if no job is started. */
  boolean canWait(ShopView view) {
    return !view.running().isEmpty() || Double.isFinite(nextRelease(view.now()));
  }

  double nextPossibleEvent(ShopView view) {
    double next = nextRelease(view.now());
    for (Running running : view.running()) {
      for (Distribution.Atom atom : shop.times.get(running.job()).support().orElse(List.of())) {
        double end = running.start() + atom.value();
        if (end > shop.latestTie(view.now())) {
          next = Math.min(next, end);
          break;
        }
      }
    }
    return next;
  }

  private double nextEvent(double now, List<Double> endTimes) {
    double next = nextRelease(now);
    for (double end : endTimes) {
      next = Math.min(next, end);
    }
    return next;
  }

  private double nextRelease(double now) {
    for (int job : shop.byRelease) {
      if (shop.releases[job] > now) {
        return shop.releases[job];
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
