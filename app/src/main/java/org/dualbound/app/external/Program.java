package org.dualbound.app.external;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/**
 * One running copy of the user's program, which answers a line with a line. One thread at a time
 * uses it.
 */
final class Program {
  private static final int LAST_WORDS = 600;
  private static final int LONGEST_LINE = 1 << 24;
  private static final long IDLE = Long.MIN_VALUE;

  private final Process process;
  private final Writer questions;

  /** Read as bytes, since a reader asks the system for what is waiting after each line. */
  private final InputStream answers;

  @SuppressWarnings("JdkObsolete") // Two threads share it.
  private final StringBuffer errors = new StringBuffer();

  private final Thread listener;
  private final Set<ProcessHandle> family = ConcurrentHashMap.newKeySet();
  private volatile long askedAt = IDLE;
  private volatile boolean answered;
  private volatile boolean hung;

  Program(String command) throws IOException {
    boolean windows = System.getProperty("os.name", "").startsWith("Windows");
    process =
        new ProcessBuilder(windows ? List.of("cmd", "/c", command) : List.of("sh", "-c", command))
            .start();
    questions = new OutputStreamWriter(process.getOutputStream(), StandardCharsets.UTF_8);
    answers = process.getInputStream();
    listener = new Thread(this::keepErrors, "policy-command-errors");
    listener.setDaemon(true);
    listener.start();
  }

  private void keepErrors() {
    char[] chunk = new char[4096];
    try (Reader text = new InputStreamReader(process.getErrorStream(), StandardCharsets.UTF_8)) {
      for (int count = text.read(chunk); count >= 0; count = text.read(chunk)) {
        errors.append(chunk, 0, count).delete(0, Math.max(0, errors.length() - LAST_WORDS));
      }
    } catch (IOException closed) {
      // It has ended, and has nothing more to say.
    }
  }

  /** Returns its answer, or nothing if it has ended or was ended. */
  Optional<String> ask(String question) {
    askedAt = System.nanoTime();
    try {
      questions.write(question + "\n");
      questions.flush();
      ByteArrayOutputStream line = new ByteArrayOutputStream();
      for (int letter = answers.read();
          letter >= 0 && line.size() < LONGEST_LINE;
          letter = answers.read()) {
        if (letter == '\n') {
          answered = true;
          return Optional.of(line.toString(StandardCharsets.UTF_8));
        }
        line.write(letter);
      }
      return Optional.empty();
    } catch (IOException ended) {
      return Optional.empty();
    } finally {
      askedAt = IDLE;
    }
  }

  /** Ends it if it has kept a question too long. Its first answer may take three times as long. */
  void watch(Duration patience) {
    process.descendants().forEach(family::add);
    long since = askedAt;
    if (since != IDLE && System.nanoTime() - since > (answered ? 1 : 3) * patience.toNanos()) {
      hung = true;
      end();
    }
  }

  /** Says why it gave no answer. */
  String fate() {
    if (hung) {
      return "gave no answer in time. It must end each answer with a line break, and flush it";
    }
    return hasEnded()
        ? "ended with the status " + process.exitValue()
        : "closed its output, or wrote a line with no end";
  }

  private boolean hasEnded() {
    try {
      return process.waitFor(300, TimeUnit.MILLISECONDS);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Returns the end of what it wrote to standard error. */
  String lastWords() {
    try {
      listener.join(200);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
    return errors.toString().strip();
  }

  /** Gives it a moment to finish by itself, and then ends it with all that it started. */
  void close() {
    process.descendants().forEach(family::add);
    try {
      if (askedAt == IDLE) {
        questions.close();
        var unused = hasEnded();
      }
    } catch (IOException ended) {
      // It is not listening any more.
    } finally {
      end();
    }
  }

  private void end() {
    process.toHandle().destroyForcibly();
    family.forEach(ProcessHandle::destroyForcibly);
  }
}
