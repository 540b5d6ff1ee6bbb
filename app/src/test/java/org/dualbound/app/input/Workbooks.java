package org.dualbound.app.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Writes small xlsx files. Style 1 is a built-in date, 2 a custom time, 3 a number with a unit, 4 a
 * percentage and 5 an indent.
 */
final class Workbooks {
  private static final String OFFICE =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  private static final String SHEET = "application/vnd.openxmlformats-officedocument.spreadsheetml";

  private Workbooks() {}

  /**
   * Takes each sheet's name and then its rows, a line each. A cell that starts with &lt; is XML,
   * and a row that starts with ^ is grouped.
   */
  static byte[] of(String... sheets) {
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder list = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (int i = 1; i <= sheets.length / 2; i++) {
      list.append("<sheet name='%s' sheetId='%s' r:id='r%2$s'/>".formatted(sheets[2 * i - 2], i));
      links.append(
          "<Relationship Id='r%s' Type='%s/worksheet' Target='worksheets/sheet%1$s.xml'/>"
              .formatted(i, OFFICE));
      parts.put("xl/worksheets/sheet" + i + ".xml", sheet(sheets[2 * i - 1]));
    }
    parts.put(
        "[Content_Types].xml",
        ("<Types><Override PartName='/xl/workbook.xml' ContentType='%s.sheet.main+xml'/>"
                + "<Override PartName='/xl/styles.xml' ContentType='%1$s.styles+xml'/></Types>")
            .formatted(SHEET));
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='" + OFFICE + "'><sheets>" + list + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "xl/styles.xml",
        """
        <styleSheet><numFmts><numFmt numFmtId='164' formatCode='[h]:mm'/>
        <numFmt numFmtId='165' formatCode='[Red]0.0 "days"'/></numFmts>
        <cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='165'/>
        <xf numFmtId='9'/><xf numFmtId='0'><alignment indent='1'/></xf></cellXfs>
        </styleSheet>
        """);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static String sheet(String rows) {
    StringBuilder xml = new StringBuilder("<worksheet><sheetData>");
    for (String row : rows.split("\n", -1)) {
      xml.append(row.startsWith("^") ? "<row outlineLevel='1'>" : "<row>");
      for (String cell : row.replaceFirst("^\\^", "").split("\\|", -1)) {
        if (cell.startsWith("<")) {
          xml.append(cell);
        } else if (cell.matches("[\\d.]*")) {
          xml.append("<c><v>").append(cell).append("</v></c>");
        } else {
          xml.append("<c t='inlineStr'><is><t>").append(cell).append("</t></is></c>");
        }
      }
      xml.append("</row>");
    }
    return xml.append("</sheetData></worksheet>").toString();
  }
}
