package org.dualbound.app.input.grid;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/**
 * What fastexcel does not tell of a workbook: its unpacked size, its merged ranges, its outline,
 * and its cells' number formats apart from those of conditional formatting.
 */
final class WorkbookParts {
  private final Map<String, String> formats = new HashMap<>();
  private final Map<String, List<CellRangeAddress>> merges = new HashMap<>();

  /** By sheet and row: how deep it is indented, or else grouped. */
  private final Map<String, Map<Integer, Integer>> depths = new HashMap<>();

  /** By style. */
  private final List<Integer> indents = new ArrayList<>();

  /** The sheets in which a formula has a text as its saved result. */
  private final Set<String> withTextResults = new HashSet<>();

  private int row;

  WorkbookParts(FileBytes file) throws IOException, XMLStreamException {
    try (ZipFile archive = open(file)) {
      List<ZipArchiveEntry> entries = Collections.list(archive.getEntries());
      checkUnpackedSize(archive, entries, file.place());
      Map<String, String> sheetIds = new HashMap<>();
      for (ZipArchiveEntry entry : entries) {
        if (entry.getName().matches("(?i).*_rels/workbook[^/]*\\.rels")) {
          visit(
              archive,
              entry,
              (section, xml) -> {
                if (attribute(xml, "Type").endsWith("/worksheet")) {
                  sheetIds.put(fileName(attribute(xml, "Target")), attribute(xml, "Id"));
                }
              });
        } else if (entry.getName().matches("(?i)(.*/)?styles[^/]*\\.xml")) {
          visit(
              archive,
              entry,
              (section, xml) -> {
                if (section.equals("numFmts") && xml.getLocalName().equals("numFmt")) {
                  formats.put(attribute(xml, "numFmtId"), attribute(xml, "formatCode"));
                } else if (section.equals("cellXfs") && xml.getLocalName().equals("xf")) {
                  indents.add(0);
                } else if (section.equals("cellXfs") && xml.getLocalName().equals("alignment")) {
                  indents.set(indents.size() - 1, whole(xml, "indent"));
                }
              });
        }
      }
      for (ZipArchiveEntry entry : entries) {
        String id = sheetIds.get(fileName(entry.getName()));
        if (id != null) {
          row = 0;
          visit(archive, entry, (section, xml) -> readSheet(id, xml));
        }
      }
    }
  }

  private void readSheet(String id, XMLStreamReader xml) {
    String element = xml.getLocalName();
    if (element.equals("mergeCell")) {
      merges
          .computeIfAbsent(id, none -> new ArrayList<>())
          .add(CellRangeAddress.valueOf(attribute(xml, "ref")));
    }
    row = element.equals("row") ? Math.max(row + 1, whole(xml, "r")) : row;
    if (element.equals("c") && attribute(xml, "t").equals("str")) {
      withTextResults.add(id);
    }
    // A number is indented for its looks.
    boolean isText =
        element.equals("c") && List.of("s", "str", "inlineStr").contains(attribute(xml, "t"));
    int depth =
        isText && whole(xml, "s") < indents.size()
            ? indents.get(whole(xml, "s"))
            : whole(xml, "outlineLevel");
    if (depth > 0 && (isText || element.equals("row"))) {
      depths.computeIfAbsent(id, none -> new HashMap<>()).merge(row, depth, Math::max);
    }
  }

  private static int whole(XMLStreamReader xml, String name) {
    String text = xml.getAttributeValue(null, name);
    return text == null ? 0 : Integer.parseInt(text);
  }

  /**
   * Returns whether an empty result can be a formula's own. Tools that compute nothing leave one
   * too.
   */
  boolean hasTextResults(String sheetId) {
    return withTextResults.contains(sheetId);
  }

  int depth(String sheetId, int number) {
    return depths.getOrDefault(sheetId, Map.of()).getOrDefault(number, 0);
  }

  private static ZipFile open(FileBytes file) throws IOException {
    if (file.isRegular()) {
      return ZipFile.builder().setPath(file.path()).get();
    }
    try (InputStream stream = file.open()) {
      return ZipFile.builder().setByteArray(stream.readAllBytes()).get();
    }
  }

  /** Counts the bytes as they come out, since the sizes that an archive declares may be wrong. */
  private static void checkUnpackedSize(ZipFile archive, List<ZipArchiveEntry> entries, Place place)
      throws IOException {
    byte[] buffer = new byte[1 << 16];
    long total = 0;
    for (ZipArchiveEntry entry : entries) {
      InputSize.UNPACKED_BYTES.check(total + entry.getSize(), place);
      try (InputStream stream = archive.getInputStream(entry)) {
        for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
          total += count;
          InputSize.UNPACKED_BYTES.check(total, place);
        }
      }
    }
  }

  /** Shows each element of a part, with the name of the root's child that it lies in. */
  private static void visit(
      ZipFile archive, ZipArchiveEntry entry, BiConsumer<String, XMLStreamReader> visitor)
      throws IOException, XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (InputStream stream = archive.getInputStream(entry)) {
      XMLStreamReader xml = factory.createXMLStreamReader(stream);
      String section = "";
      for (int depth = 0; xml.hasNext(); ) {
        xml.next();
        if (xml.isStartElement()) {
          section = ++depth == 2 ? xml.getLocalName() : section;
          visitor.accept(section, xml);
        } else if (xml.isEndElement()) {
          depth--;
        }
      }
    }
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return String.valueOf(xml.getAttributeValue(null, name));
  }

  private static String fileName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** Returns the code of a number format. For a built-in one, it is a code of the same type. */
  String format(int id) {
    // The built-in formats are those of ECMA-376 part 1, 18.8.30.
    String builtIn =
        switch (id) {
          case 9, 10 -> "0%";
          case 18, 19 -> "h:mm AM/PM";
          case 20, 21, 32, 33, 45, 47 -> "h:mm";
          case 46 -> "[h]:mm";
          default ->
              (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "d" : "";
        };
    return id == 0 ? "" : formats.getOrDefault(Integer.toString(id), builtIn);
  }

  /** Returns the merged ranges of a sheet, from the top down. */
  List<CellRangeAddress> merges(String sheetId) {
    return merges.getOrDefault(sheetId, List.of()).stream()
        .sorted(Comparator.comparingInt(CellRangeAddress::getFirstRow))
        .toList();
  }
}
