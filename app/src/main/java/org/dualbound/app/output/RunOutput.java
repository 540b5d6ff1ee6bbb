package org.dualbound.app.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dualbound.engine.Settings;
import org.dualbound.engine.result.Certificate;
import org.dualbound.engine.text.Figures;
import org.dualbound.engine.text.RunText;
import org.dualbound.engine.text.Table;

/** The result of {@code run}, and the parts of it that the text and the report share. */
public final class RunOutput implements Output {
  private final Certificate certificate;
  private final Settings settings;
  private final InputRemarks input;
  private final RunText words;

  /** Creates the output, with the remarks that came from reading the instance. */
  public RunOutput(Certificate certificate, Settings settings, InputRemarks input) {
    this.certificate = certificate;
    this.settings = settings;
    this.input = input;
    words = new RunText(certificate, "--plan FILE.csv writes them all.");
  }

  /** Returns the unrounded result. */
  public Certificate certificate() {
    return certificate;
  }

  /** Returns the result's sentences and tables. */
  public RunText words() {
    return words;
  }

  /** Returns the rounding of this run. */
  public Figures figures() {
    return words.figures();
  }

  /** Returns what must stand beside the verdict. */
  public List<String> warnings() {
    return Stream.concat(certificate.doubts().stream().map(Flags::in), input.warnings().stream())
        .distinct()
        .toList();
  }

  /** Returns what belongs under the tables. */
  public List<String> remarks() {
    return Stream.concat(
            words.remarks().stream(),
            input.unit().map(unit -> "Times are in " + unit + ".").stream())
        .toList();
  }

  @Override
  public List<String> notes() {
    return Stream.of(warnings(), input.notes(), words.notes().stream().map(Flags::in).toList())
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** Returns what it takes to repeat the run, by name. */
  public Map<String, String> provenance() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("problem", certificate.problem());
    facts.put("paths", words.source());
    facts.put("seed", Long.toString(certificate.seed()));
    RunData.settings(settings)
        .members()
        .forEach(
            (key, value) -> {
              if (value != null) {
                facts.put(key, Table.display(value));
              }
            });
    return facts;
  }

  @Override
  public String text() {
    return words.render(warnings(), remarks(), notes());
  }

  @Override
  public Json json() {
    return RunData.json(certificate, settings, words.verdict(), notes())
        .put("warnings", warnings())
        .put("unit", input.unit());
  }

  @Override
  public Table csv() {
    return RunData.csv(certificate, input.unit());
  }
}
