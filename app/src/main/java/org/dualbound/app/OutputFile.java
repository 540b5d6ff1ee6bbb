package org.dualbound.app;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.dualbound.api.InputException;
import org.slf4j.LoggerFactory;

/**
 * A file that is written whole or not at all: text goes to a draft beside it, which takes its place
 * on {@link #commit}. A device or a pipe cannot be replaced, and is written directly.
 */
final class OutputFile implements AutoCloseable {
  private static final int BUFFER_SIZE = 1 << 16;

  private final String name;
  private final Path target;
  private final Path draft;
  private final Writer writer;

  private OutputFile(String name, Path target, Path draft, OutputStream stream) {
    this.name = name;
    this.target = target;
    this.draft = draft;
    this.writer =
        new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), BUFFER_SIZE);
  }

  /**
   * Opens the file that an option names.
   *
   * @param taken the files that the command reads or writes already
   * @throws InputException if the file cannot be written, or is one of those taken
   */
  static OutputFile open(String option, Path path, List<Path> taken) {
    String name = option + " " + path;
    try {
      if (Files.isDirectory(path)) {
        throw new InputException(name + ": this is a folder. Name a file.");
      }
      if (Files.exists(path) && !Files.isWritable(path)) {
        throw new AccessDeniedException(name);
      }
      if (isStream(path)) {
        return new OutputFile(name, path, path, Files.newOutputStream(path, APPEND));
      }
      Path target = resolve(path);
      requireFree(name, target, taken);
      return withDraft(name, target);
    } catch (IOException fault) {
      throw new InputException(cannotWrite(name, fault) + " Choose another place.", fault);
    }
  }

  /** Follows links, so that a link is written through and not replaced. */
  private static Path resolve(Path path) throws IOException {
    Path absolute = path.toAbsolutePath();
    if (isStream(path)) {
      return absolute;
    }
    if (Files.exists(path)) {
      return path.toRealPath();
    }
    Path folder = absolute.getParent();
    if (folder == null || !Files.isDirectory(folder)) {
      throw new NoSuchFileException(path.toString());
    }
    Path target = folder.toRealPath().resolve(absolute.getFileName());
    try {
      Files.getLastModifiedTime(target); // Fails otherwise for a name that is too long.
    } catch (NoSuchFileException expected) {
      return Files.isSymbolicLink(target)
          ? resolve(target.resolveSibling(Files.readSymbolicLink(target)))
          : target;
    }
    return target;
  }

  private static boolean isStream(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path);
  }

  private static void requireFree(String name, Path target, List<Path> taken) throws IOException {
    for (Path other : taken) {
      boolean bothExist = Files.exists(target) && Files.exists(other);
      if (bothExist ? Files.isSameFile(target, other) : target.equals(resolve(other))) {
        throw new InputException(
            name + ": the command also uses this file, as " + other + ". Choose another name.");
      }
    }
  }

  private static OutputFile withDraft(String name, Path target) throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = target.resolveSibling(".dualbound-" + unique + ".tmp");
    draft.toFile().deleteOnExit();
    OutputStream stream = Files.newOutputStream(draft, CREATE_NEW);
    PosixFileAttributeView attributes =
        Files.getFileAttributeView(draft, PosixFileAttributeView.class);
    if (attributes != null && Files.exists(target)) {
      try {
        attributes.setPermissions(Files.getPosixFilePermissions(target));
      } catch (IOException unsupported) {
        LoggerFactory.getLogger(OutputFile.class)
            .debug("Cannot keep the permissions of {}", target, unsupported);
      }
    }
    return new OutputFile(name, target, draft, stream);
  }

  interface Contents {
    void writeTo(Writer text) throws IOException;
  }

  void write(String text) {
    write(into -> into.write(text));
  }

  void write(Contents contents) {
    try {
      contents.writeTo(writer);
    } catch (IOException fault) {
      throw new UncheckedIOException(cannotWrite(name, fault), fault);
    }
  }

  /** Puts the finished file in its place. */
  void commit() {
    try {
      writer.close();
      if (!draft.equals(target)) {
        Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException fault) {
      throw new UncheckedIOException(cannotWrite(name, fault), fault);
    }
  }

  /** Discards the draft, unless it was committed. */
  @Override
  public void close() {
    try {
      try {
        writer.close();
      } finally {
        if (!draft.equals(target)) {
          Files.deleteIfExists(draft);
        }
      }
    } catch (IOException fault) {
      LoggerFactory.getLogger(OutputFile.class).debug("Cannot discard {}", draft, fault);
    }
  }

  private static String cannotWrite(String name, IOException fault) {
    String reason;
    if (fault instanceof NoSuchFileException) {
      reason = "its folder does not exist or takes no files";
    } else if (fault instanceof AccessDeniedException) {
      reason = "permission denied";
    } else {
      reason =
          fault instanceof FileSystemException system ? system.getReason() : fault.getMessage();
    }
    return name + ": cannot write this file (" + reason + ").";
  }
}
