package org.dualbound.app.external;

import java.io.IOException;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.dualbound.api.InputException;
import org.dualbound.api.ValuedPolicy;
import org.dualbound.engine.PolicyLines;
import org.jspecify.annotations.Nullable;

/**
 * A policy that asks a program. It runs a copy for each thread, and asks each distinct state once.
 */
public final class CommandPolicy<V, A> implements ValuedPolicy<V, A>, AutoCloseable {
  /** The id that it runs under. */
  public static final String ID = "command";

  /** How long an answer may take. */
  public static final Duration PATIENCE = Duration.ofSeconds(10);

  /**
   * A kept answer takes about 250 bytes with its state, and they may fill a quarter of the heap.
   */
  private static final long MOST_KEPT = Runtime.getRuntime().maxMemory() / 1000;

  private final String command;
  private final PolicyLines<V, A> lines;
  private final Semaphore free;
  private final Deque<Program> idle = new ConcurrentLinkedDeque<>();
  private final List<Program> all = new CopyOnWriteArrayList<>();
  private final Map<String, CompletableFuture<A>> known = new ConcurrentHashMap<>();
  private final ScheduledExecutorService watchdog;
  private volatile @Nullable InputException failure;
  private boolean closed;

  /** Starts no program until it is asked. */
  public CommandPolicy(String command, PolicyLines<V, A> lines, int threads, Duration patience) {
    this.command = command;
    this.lines = lines;
    free = new Semaphore(threads);
    watchdog =
        Executors.newSingleThreadScheduledExecutor(
            task -> {
              Thread thread = new Thread(task, "policy-command-watch");
              thread.setDaemon(true);
              return thread;
            });
    var unused =
        watchdog.scheduleWithFixedDelay(
            () -> all.forEach(program -> program.watch(patience)), 200, 500, TimeUnit.MILLISECONDS);
  }

  @Override
  public A decide(V view) {
    String question = lines.question(view);
    CompletableFuture<A> own = new CompletableFuture<>();
    CompletableFuture<A> earlier =
        known.size() < MOST_KEPT ? known.putIfAbsent(question, own) : known.get(question);
    if (earlier == null) {
      try {
        own.complete(ask(view, question));
      } catch (RuntimeException fault) {
        own.completeExceptionally(fault);
      }
    }
    try {
      return Objects.requireNonNullElse(earlier, own).join();
    } catch (CompletionException failed) {
      throw failed.getCause() instanceof RuntimeException fault ? fault : failed;
    }
  }

  /** What a program says of values is not used. */
  @Override
  public OptionalDouble value(V view, A action) {
    return OptionalDouble.empty();
  }

  private A ask(V view, String question) {
    free.acquireUninterruptibly();
    try {
      Program program = Objects.requireNonNullElseGet(idle.poll(), this::start);
      Optional<String> answer = program.ask(question);
      if (answer.isEmpty()) {
        failure = fault(program, program.fate(), question);
        throw failure;
      }
      idle.push(program);
      try {
        return lines.action(view, answer.get());
      } catch (InputException wrong) {
        String shown = answer.get().substring(0, Math.min(200, answer.get().length()));
        throw fault(
            program,
            "answered "
                + shown
                + " ("
                + String.valueOf(wrong.getMessage()).replaceAll("\\.$", "")
                + ")",
            question);
      }
    } finally {
      free.release();
    }
  }

  /** A program that has ended or hung once would do so again. */
  private synchronized Program start() {
    InputException earlier = failure;
    if (closed || earlier != null) {
      throw Objects.requireNonNullElseGet(earlier, () -> new InputException("The run is over."));
    }
    try {
      Program program = new Program(command);
      all.add(program);
      return program;
    } catch (IOException fault) {
      throw new InputException(
          "--policy-command: '" + command + "' cannot be started (" + fault.getMessage() + ").",
          fault);
    }
  }

  private InputException fault(Program program, String what, String question) {
    String words = program.lastWords();
    return new InputException(
        "--policy-command: '%s' %s.\nThe state was %s%s"
            .formatted(
                command,
                what,
                question,
                words.isEmpty() ? "" : "\nIts last words were:\n" + words));
  }

  @Override
  public synchronized void close() {
    closed = true;
    watchdog.shutdownNow();
    all.forEach(Program::close);
  }
}
