package org.dualbound.app.input;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.dualbound.app.input.SourceTable.Column;

/** Finds the files that an instance names, reads each table once, and gathers the notes. */
final class Workspace {
  private static final int MOST_NOTES = 20;

  private record Request(Path file, TableFormat format, Set<String> wanted) {}

  private final Path instanceFile;
  private final Set<Path> files;
  private final Set<String> notes;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<Request, SourceTable> tables = new HashMap<>();

  /** Starts from the files and notes so far. The first file is the instance's own. */
  Workspace(List<Path> files, List<String> notes) {
    this.instanceFile = files.get(0);
    this.files = new LinkedHashSet<>(files);
    this.notes = new LinkedHashSet<>(notes);
  }

  void note(String note) {
    notes.add(
        notes.size() < MOST_NOTES || notes.contains(note) ? note : "More notes are left out.");
  }

  /** Records what must stand beside the verdict. */
  void warn(String warning) {
    warnings.add(warning);
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  List<String> notes() {
    return List.copyOf(notes);
  }

  List<Path> files() {
    return List.copyOf(files);
  }

  /** Reads the tables that a name, a pattern with *, or a list of these stands for. */
  List<SourceTable> tables(Node names, TableFormat format, Collection<Column> columns) {
    Set<String> wanted = columns.stream().map(Column::key).collect(Collectors.toSet());
    Set<Path> found = new LinkedHashSet<>();
    for (Node name : names.elements()) {
      found.addAll(find(name));
    }
    if (found.isEmpty()) {
      throw names.place().error("The list of files is empty. Name at least one.");
    }
    files.addAll(found);
    return found.stream()
        .map(
            file ->
                tables.computeIfAbsent(
                    new Request(file, format, wanted),
                    request -> SourceTable.read(file, format, wanted, this::note)))
        .toList();
  }

  private List<Path> find(Node node) {
    // A name written on Windows works everywhere.
    String name = node.text().replace('\\', '/');
    int slash = name.lastIndexOf('/') + 1;
    List<Path> found = new ArrayList<>();
    try {
      if (name.indexOf('*', slash) >= 0) {
        found.addAll(
            matching(instanceFile.resolveSibling(name.substring(0, slash)), name.substring(slash)));
      } else if (Files.exists(instanceFile.resolveSibling(name))) {
        found.add(instanceFile.resolveSibling(name));
      }
    } catch (IOException | InvalidPathException e) {
      throw node.place()
          .error("Cannot look for %s. Check its folder and spelling.".formatted(Place.quote(name)));
    }
    if (found.isEmpty()) {
      throw node.place()
          .error(
              "There is no file '%s'. Names are relative to the instance's folder, %s."
                  .formatted(name, instanceFile.toAbsolutePath().normalize().getParent()));
    }
    return found;
  }

  private static List<Path> matching(Path folder, String glob) throws IOException {
    // Hidden files, and the lock files that Excel keeps beside a workbook, are not tables.
    Pattern pattern = Pattern.compile("(?![.~])" + Pattern.quote(glob).replace("*", "\\E.*\\Q"));
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        if (pattern.matcher(entry.getFileName().toString()).matches()
            && !Files.isDirectory(entry)) {
          found.add(entry);
        }
      }
    }
    Collections.sort(found);
    return found;
  }
}
