package org.dualbound.app;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.Settings;
import org.dualbound.engine.Study;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.text.Digits;
import org.dualbound.engine.text.Text;

/** Follows one run: shows its progress, passes its paths on, and stops it on Ctrl-C. */
final class Progress implements RunListener {
  private static final int BAR_WIDTH = 20;

  private final Console console;
  private final String prefix;
  private final RunListener next;
  private volatile long startNanoseconds;
  private volatile long total;
  private volatile long done;
  private volatile String preparation = "Preparing...";

  private Progress(Console console, String prefix, RunListener next) {
    this.console = console;
    this.prefix = prefix;
    this.next = next;
  }

  /** Runs the study under a status line that starts with the prefix. */
  static Certificate certify(
      Study<?, ?, ?> study, Settings settings, Console console, String prefix, RunListener next) {
    Progress progress = new Progress(console, prefix, next);
    try {
      return console.interruption().await(() -> study.certify(settings, progress), progress::show);
    } finally {
      console.status("");
    }
  }

  @Override
  public void preparing(String stage, double share) {
    preparation = Text.printable(stage) + "... " + (int) (100 * share) + "%";
  }

  @Override
  public boolean wantsPaths() {
    return next.wantsPaths();
  }

  @Override
  public void started(long paths, List<String> columns) {
    next.started(paths, columns);
    startNanoseconds = System.nanoTime();
    total = paths;
  }

  @Override
  public void finished(long path, double[] values) {
    next.finished(path, values);
    done = path;
  }

  @Override
  public boolean shouldStop() {
    return console.interruption().isRequested();
  }

  private void show() {
    String state =
        total == 0 ? preparation : bar(done, total, System.nanoTime() - startNanoseconds);
    console.status(prefix + (shouldStop() ? "Stopping..." : state));
  }

  static String bar(long done, long total, long nanoseconds) {
    double share = Math.min(1, (double) done / total);
    int filled = (int) (share * BAR_WIDTH);
    String bar =
        "["
            + "#".repeat(filled)
            + "-".repeat(BAR_WIDTH - filled)
            + "] "
            + (int) (100 * share)
            + "% of "
            + Digits.count(total, "path");
    if (done == 0) {
      return bar;
    }
    long left = (long) Math.ceil(nanoseconds * (1 - share) / share / TimeUnit.SECONDS.toNanos(1));
    String time =
        left < 3600
            ? String.format(Locale.ROOT, "%d:%02d", left / 60, left % 60)
            : String.format(Locale.ROOT, "%d:%02d:%02d", left / 3600, left / 60 % 60, left % 60);
    return bar + ", " + time + " left";
  }
}
