package org.dualbound.app.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import org.dualbound.app.input.document.Node;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.document.Node.Scalar;
import org.dualbound.app.input.grid.FileBytes;
import org.dualbound.app.input.grid.InputSize;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.grid.TextSource;
import org.dualbound.app.input.table.Workspace;
import org.dualbound.engine.Dualbound;

/** A file in another tool's format, which a problem reads itself. */
final class ForeignDocument {
  private static final String ZIPPED = ".gz";

  private ForeignDocument() {}

  static boolean isZipped(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ZIPPED);
  }

  /** Returns the instance that a file stands for, if a problem declares its ending. */
  static Optional<Node> read(Path file, Dualbound dualbound, Workspace workspace) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    Place place = Place.of(file);
    return dualbound.catalog().problems().stream()
        .filter(
            problem ->
                problem.documentEndings().stream()
                    .anyMatch(ending -> name.endsWith(ending) || name.endsWith(ending + ZIPPED)))
        .findFirst()
        .map(
            problem ->
                new Mapping(
                    Map.of(
                        "problem",
                        new Scalar(problem.entry().id(), place),
                        problem.parameters().get(0).key(),
                        new Scalar(text(file, workspace), place)),
                    place));
  }

  private static String text(Path file, Workspace workspace) {
    FileBytes bytes = new FileBytes(file, InputSize.INSTANCE_BYTES);
    if (!bytes.startsWith(0x1f, 0x8b)) {
      return TextSource.read(bytes, workspace::note);
    }
    try (InputStream stream = new GZIPInputStream(bytes.open())) {
      byte[] unzipped = stream.readNBytes((int) InputSize.INSTANCE_BYTES.most() + 1);
      InputSize.INSTANCE_BYTES.check(unzipped.length, bytes.place());
      return new String(unzipped, StandardCharsets.UTF_8);
    } catch (IOException fault) {
      throw FileBytes.unreadable(bytes.place(), fault);
    }
  }
}
