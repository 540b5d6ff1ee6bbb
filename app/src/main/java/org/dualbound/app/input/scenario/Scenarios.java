package org.dualbound.app.input.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.dualbound.app.input.document.DocumentReader;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.document.Node.Scalar;
import org.dualbound.app.input.grid.CellGrid;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.table.Workspace;
import org.dualbound.app.input.value.Units;

/**
 * The paths that a user gave, and what is to be said of them.
 *
 * @param paths the paths, in the instance's unit
 * @param notes what was assumed or passed over
 * @param warnings what must stand beside the verdict
 * @param files every file that was read
 */
public record Scenarios(
    List<double[]> paths, List<String> notes, List<String> warnings, List<Path> files) {
  /**
   * Reads a table with a path in each row, a history, or a YAML or JSON map that names a history.
   */
  public static Scenarios read(Path file, List<String> names, Workspace instance, Units units) {
    Workspace workspace = new Workspace(file);
    workspace.use(instance.scale());
    ScenarioUnit unit = new ScenarioUnit(units.unit().orElse(null), units.isConverted(), workspace);
    LongScenarios history = new LongScenarios(names, instance.history(), workspace);
    List<double[]> paths;
    if (file.toString().matches("(?i).*\\.(ya?ml|json)")) {
      if (!(DocumentReader.read(file, workspace::note) instanceof Mapping options)) {
        throw Place.of(file)
            .error("Expected a map that names a history, as in {file: builds.csv, path: night}.");
      }
      paths = history.read(options, unit);
    } else {
      List<String> said = new ArrayList<>();
      CellGrid grid = ScenarioFile.grid(workspace.open(file), names, said::add);
      ScenarioFile wide =
          instance
              .unnamedRow()
              .map(noun -> new ScenarioFile(grid, numbered(noun, names)))
              .filter(ScenarioFile::isByName)
              .orElseGet(() -> new ScenarioFile(grid, names));
      if (wide.isByName() || !history.fits(grid)) {
        paths = wide.paths(unit, workspace);
        said.forEach(workspace::note);
      } else {
        Place place = Place.of(file);
        paths =
            history.read(
                new Mapping(
                    Map.of("file", new Scalar(String.valueOf(file.getFileName()), place)), place),
                unit);
        if (instance.files().stream()
            .anyMatch(
                read ->
                    read.toAbsolutePath().normalize().equals(file.toAbsolutePath().normalize()))) {
          workspace.warn(
              file
                  + ": The scenarios include the rows that the instance was fitted on. To choose others, give --scenarios a YAML file such as {file: ..., where: {date: {from: ...}}}.");
        }
      }
    }
    return new Scenarios(paths, workspace.notes(), workspace.warnings(), workspace.files());
  }

  /** Returns what the rows would be called without names: "job 1", "job 2 #1" and so on. */
  private static List<String> numbered(String noun, List<String> names) {
    List<String> numbered = new ArrayList<>();
    int row = 0;
    for (String name : names) {
      String copy = name.matches("(?s).* #\\d+") ? name.substring(name.lastIndexOf(" #")) : "";
      row += copy.isEmpty() || copy.equals(" #1") ? 1 : 0;
      numbered.add(noun + " " + row + copy);
    }
    return numbered;
  }
}
