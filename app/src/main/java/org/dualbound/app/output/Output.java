package org.dualbound.app.output;

import java.util.List;
import org.dualbound.engine.text.Table;
import org.dualbound.engine.text.Text;

/** What a command prints, in each format. */
public interface Output {
  /** Returns the result for a person to read. Users' text in it has been through {@link Text}. */
  String text();

  /** Returns the result as JSON, apart from its {@code formatVersion}. */
  Json json();

  /** Returns the result as one table of unrounded values. */
  Table csv();

  /** Returns the remarks that text and JSON include, and for which a table has no place. */
  default List<String> notes() {
    return List.of();
  }
}
