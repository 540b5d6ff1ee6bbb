package org.dualbound.app;

import java.util.ArrayList;
import java.util.List;
import org.dualbound.app.output.Csv;
import org.dualbound.engine.RunListener;
import org.dualbound.engine.text.Table;

/** Writes each path as a CSV row when it arrives, and keeps none. */
final class PerPathWriter implements RunListener {
  private final OutputFile file;
  private final StringBuilder row = new StringBuilder();

  PerPathWriter(OutputFile file) {
    this.file = file;
  }

  @Override
  public boolean wantsPaths() {
    return true;
  }

  @Override
  public void started(long paths, List<String> columns) {
    List<String> header = new ArrayList<>(List.of("path"));
    header.addAll(columns);
    file.write(Csv.render(new Table(header, List.of())));
  }

  @Override
  public void finished(long path, double[] values) {
    row.setLength(0);
    row.append(path);
    for (double value : values) {
      row.append(',').append(Csv.number(value));
    }
    file.write(row.append('\n').toString());
  }
}
