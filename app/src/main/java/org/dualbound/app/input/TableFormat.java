package org.dualbound.app.input;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.dualbound.app.input.Node.Mapping;
import org.jspecify.annotations.Nullable;

/** What the user declared about a table's file. Whatever is null is found from the file. */
record TableFormat(
    @Nullable String sheet,
    @Nullable Charset encoding,
    @Nullable Character separator,
    @Nullable Character decimal) {
  static final List<String> KEYS = List.of("sheet", "encoding", "separator", "decimal");
  static final TableFormat DETECTED = new TableFormat(null, null, null, null);

  static TableFormat of(Mapping options) {
    Node sheet = options.get("sheet");
    Node encoding = options.get("encoding");
    return new TableFormat(
        sheet == null ? null : sheet.text(),
        encoding == null ? null : charset(encoding),
        mark(options.get("separator"), CsvGrid.SEPARATORS, "\",\", \";\", \"|\" or tab"),
        mark(options.get("decimal"), ".,", "\".\" or \",\""));
  }

  private static Charset charset(Node node) {
    try {
      return Charset.forName(node.text());
    } catch (IllegalArgumentException e) {
      throw node.place()
          .error(
              "The encoding %s is unknown. Give one such as UTF-8, windows-1250 or Shift_JIS."
                  .formatted(Place.quote(node.text())));
    }
  }

  private static @Nullable Character mark(@Nullable Node node, String allowed, String choices) {
    if (node == null) {
      return null;
    }
    String text = node.text().equalsIgnoreCase("tab") ? "\t" : node.text();
    if (text.length() != 1 || !allowed.contains(text)) {
      throw node.place().error(Place.quote(text) + " cannot stand here. Give " + choices + ".");
    }
    return text.charAt(0);
  }

  /**
   * Reads a file as CSV or xlsx, whichever its bytes show it to be.
   *
   * @param fit rates the top of a grid, to choose among separators or sheets
   */
  CellGrid read(Path file, ToLongFunction<CellGrid> fit, Consumer<String> notes) {
    byte[] bytes = TextFiles.bytes(file, Limit.TABLE_BYTES);
    if (TextFiles.startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
      throw Place.of(file)
          .error("This is an old .xls workbook or has a password. Save it as plain xlsx or CSV.");
    }
    CellGrid grid;
    if (TextFiles.startsWith(bytes, 'P', 'K', 3, 4)) {
      grid = SheetGrid.read(bytes, file, sheet, fit, notes);
    } else if (sheet != null) {
      throw Place.of(file).error("This is not a workbook, so it has no sheets. Remove 'sheet'.");
    } else {
      String text = TextFiles.decode(bytes, file, encoding, notes);
      grid = CsvGrid.read(text, file.toString(), separator, fit);
    }
    if (grid.lines().isEmpty()) {
      throw Place.of(grid.source()).error("The table is empty. Add its rows.");
    }
    return grid;
  }
}
