package org.dualbound.app.input.table;

import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.dualbound.app.input.document.Node;
import org.dualbound.app.input.document.Node.Mapping;
import org.dualbound.app.input.grid.CellGrid;
import org.dualbound.app.input.grid.CsvGrid;
import org.dualbound.app.input.grid.FileBytes;
import org.dualbound.app.input.grid.Names;
import org.dualbound.app.input.grid.Place;
import org.dualbound.app.input.grid.SheetGrid;
import org.jspecify.annotations.Nullable;

/** What the user declared about a table's file. Whatever is null is found from the file. */
public record TableFormat(
    @Nullable String sheet,
    @Nullable Charset encoding,
    @Nullable Character separator,
    @Nullable Character decimal,
    @Nullable Boolean dayFirst) {
  static final List<String> KEYS = List.of("sheet", "encoding", "separator", "decimal", "dates");
  public static final TableFormat DETECTED = new TableFormat(null, null, null, null, null);

  public static TableFormat of(Mapping options) {
    Node sheet = options.get("sheet");
    Node encoding = options.get("encoding");
    return new TableFormat(
        sheet == null ? null : sheet.text(),
        encoding == null ? null : charset(encoding),
        mark(options.get("separator"), CsvGrid.SEPARATORS, "\",\", \";\", \"|\" or tab"),
        mark(options.get("decimal"), ".,", "\".\" or \",\""),
        dayFirst(options.get("dates")));
  }

  private static @Nullable Boolean dayFirst(@Nullable Node node) {
    if (node != null && !List.of("dayfirst", "monthfirst").contains(Names.key(node.text()))) {
      throw node.error(
          Place.quote(node.text()) + " cannot stand here. Give day-first or month-first.");
    }
    return node == null ? null : Names.key(node.text()).equals("dayfirst");
  }

  private static Charset charset(Node node) {
    try {
      return Charset.forName(node.text());
    } catch (IllegalArgumentException e) {
      throw node.error(
          "The encoding %s is unknown. Give one such as UTF-8, windows-1250 or Shift_JIS.",
          Place.quote(node.text()));
    }
  }

  private static @Nullable Character mark(@Nullable Node node, String allowed, String choices) {
    if (node == null) {
      return null;
    }
    String text = node.text().equalsIgnoreCase("tab") ? "\t" : node.text();
    if (text.length() != 1 || !allowed.contains(text)) {
      throw node.error(Place.quote(text) + " cannot stand here. Give " + choices + ".");
    }
    return text.charAt(0);
  }

  /**
   * Reads a file as CSV or xlsx, whichever its bytes show it to be.
   *
   * @param fit rates the top of a grid, to choose among separators or sheets
   */
  public CellGrid read(FileBytes file, ToLongFunction<CellGrid> fit, Consumer<String> notes) {
    if (file.startsWith(0xd0, 0xcf, 0x11, 0xe0)) {
      throw file.place()
          .error("This is an old .xls workbook or has a password. Save it as plain xlsx or CSV.");
    }
    CellGrid grid;
    if (file.startsWith('P', 'K', 3, 4)) {
      grid = SheetGrid.read(file, sheet, fit, notes);
    } else if (sheet != null) {
      throw file.place().error("This is not a workbook, so it has no sheets. Remove 'sheet'.");
    } else {
      grid = new CsvGrid(file, encoding, notes).read(separator, fit);
    }
    if (grid.head().isEmpty()) {
      throw Place.of(grid.source()).error("The table is empty. Add its rows.");
    }
    return grid;
  }
}
