package org.dualbound.app;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.Set;
import org.dualbound.app.output.Flags;
import org.dualbound.engine.text.Text;

/** The user's end of a command: standard output, standard error and Ctrl-C. */
final class Console {
  private final Writer out;
  private final PrintWriter err;
  private final boolean terminal;
  private final Interruption interruption = new Interruption();
  private final Set<String> remarks = new HashSet<>();
  private int statusLength;

  /** Creates a console. Only if standard error is a terminal does it show a status line. */
  Console(Writer out, Writer err, boolean terminal) {
    this.out = out;
    this.err = new PrintWriter(err);
    this.terminal = terminal;
  }

  /**
   * Returns the process's own console. Java cannot tell whether standard error alone is a terminal,
   * so the shell script says. Unlike {@code System.out}, these streams report a failed write.
   */
  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on most JDKs.
  static Console system() {
    String terminal = System.getProperty("dualbound.terminal");
    java.io.Console attached = terminal == null ? System.console() : null;
    if (attached != null && System.getProperty("os.name", "").startsWith("Windows")) {
      return new Console(attached.writer(), open(FileDescriptor.err), true); // In its code page.
    }
    return new Console(
        open(FileDescriptor.out), open(FileDescriptor.err), Boolean.parseBoolean(terminal));
  }

  private static Writer open(FileDescriptor descriptor) {
    return new OutputStreamWriter(new FileOutputStream(descriptor), StandardCharsets.UTF_8);
  }

  Interruption interruption() {
    return interruption;
  }

  /** Writes a result to standard output. */
  void print(String result) {
    try {
      out.write(result);
      out.flush();
    } catch (IOException fault) {
      throw new UncheckedIOException(
          "Cannot write to standard output: " + fault.getMessage() + ".", fault);
    }
  }

  void error(String message) {
    log("error: " + Flags.in(message));
  }

  /** Gives a warning, once. */
  void warn(String message) {
    if (remarks.add(message)) {
      log("warning: " + message);
    }
  }

  /** Gives a note, unless it was given already, as a note or a warning. */
  void note(String message) {
    if (remarks.add(message)) {
      log("note: " + message);
    }
  }

  /** Writes a message to standard error. */
  synchronized void log(String message) {
    status("");
    err.print(Text.printableLines(message) + "\n");
    err.flush();
  }

  /** Replaces the status line of a terminal. An empty one clears it. */
  synchronized void status(String line) {
    if (terminal && (statusLength > 0 || !line.isEmpty())) {
      // Two more columns cover the ^C that the terminal may have echoed.
      String blank = " ".repeat(Math.max(0, statusLength + 2 - line.length()));
      err.print("\r" + line + blank + "\r" + line);
      err.flush();
      statusLength = line.length();
    }
  }
}
