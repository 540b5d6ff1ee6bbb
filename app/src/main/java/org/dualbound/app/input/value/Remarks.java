package org.dualbound.app.input.value;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.dualbound.app.input.grid.Place;

/** What must be said of the files that were read. A sentence is a format if values follow it. */
public class Remarks {
  private static final int MOST = 20;

  /** The notes on units, which many notes on cells must not crowd out. */
  private final Set<String> firstNotes = new LinkedHashSet<>();

  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** Takes over the notes on cells, and the warnings. */
  protected void repeat(Remarks other) {
    notes.addAll(other.notes);
    warnings.addAll(other.warnings);
  }

  public void note(String sentence, Object... values) {
    add(notes, sentence, values, "More notes are left out.");
  }

  public void noteFirst(String sentence, Object... values) {
    add(firstNotes, sentence, values, "More notes are left out.");
  }

  /** Records what must stand beside the verdict. */
  public void warn(String sentence, Object... values) {
    add(warnings, sentence, values, "More warnings are left out.");
  }

  private static void add(Set<String> all, String format, Object[] values, String overflow) {
    String sentence = Place.filled(format, values);
    all.add(all.size() < MOST || all.contains(sentence) ? sentence : overflow);
  }

  public List<String> notes() {
    return Stream.concat(firstNotes.stream(), notes.stream()).toList();
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
