package org.dualbound.app.input.grid;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import org.dualbound.api.InputException;

/** A file within its limit, which can be read from the start again and again. */
public final class FileBytes {
  /** Enough bytes to tell a file's type and encoding. */
  private static final int START = 2000;

  private final Path path;
  private final long size;

  /** The start of a regular file. A pipe can be read only once, so all of it is here. */
  private final byte[] held;

  private final boolean isRegular;

  public FileBytes(Path path, InputSize limit) {
    this.path = path;
    if (Files.isDirectory(path)) {
      throw place().error("This is a folder. Name a file in it.");
    }
    isRegular = Files.isRegularFile(path);
    try (InputStream stream = Files.newInputStream(path)) {
      held = stream.readNBytes(isRegular ? START : (int) limit.most() + 1);
      size = isRegular ? Files.size(path) : held.length;
    } catch (IOException e) {
      throw unreadable(place(), e);
    }
    limit.check(size, place());
  }

  public static InputException unreadable(Place place, IOException fault) {
    if (fault instanceof NoSuchFileException) {
      return place.error("There is no such file. Check its name and folder.");
    }
    return place.error(
        fault instanceof AccessDeniedException
            ? "You may not read this file. Check its permissions."
            : "The file cannot be read: " + fault.getMessage());
  }

  public Path path() {
    return path;
  }

  public Place place() {
    return Place.of(path);
  }

  long size() {
    return size;
  }

  boolean isRegular() {
    return isRegular;
  }

  public InputStream open() throws IOException {
    return isRegular ? Files.newInputStream(path) : new ByteArrayInputStream(held);
  }

  byte[] start() {
    return Arrays.copyOf(held, Math.min(START, held.length));
  }

  public boolean startsWith(int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i == held.length || held[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
