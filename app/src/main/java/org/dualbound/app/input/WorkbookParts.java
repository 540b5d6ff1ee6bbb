package org.dualbound.app.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/**
 * What fastexcel does not tell of a workbook: its unpacked size, its merged ranges, and its cells'
 * number formats apart from those of conditional formatting.
 */
final class WorkbookParts {
  private final Map<String, String> formats = new HashMap<>();
  private final Map<String, List<CellRangeAddress>> merges = new HashMap<>();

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
                }
              });
        }
      }
      for (ZipArchiveEntry entry : entries) {
        String id = sheetIds.get(fileName(entry.getName()));
        if (id != null) {
          List<CellRangeAddress> ranges = merges.computeIfAbsent(id, none -> new ArrayList<>());
          visit(
              archive,
              entry,
              (section, xml) -> {
                if (xml.getLocalName().equals("mergeCell")) {
                  ranges.add(CellRangeAddress.valueOf(attribute(xml, "ref")));
                }
              });
          ranges.sort(Comparator.comparingInt(CellRangeAddress::getFirstRow));
        }
      }
    }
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
    return merges.getOrDefault(sheetId, List.of());
  }
}
