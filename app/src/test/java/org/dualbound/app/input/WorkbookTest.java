package org.dualbound.app.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

class WorkbookTest extends FileFixture {
  private InstanceFile workbook(String... sheets) {
    write("jobs.xlsx", Workbooks.of(sheets));
    return jobs("jobs.xlsx");
  }

  @Test
  void cellsAreReadAsTheyShow() {
    String sheet =
        """
        Plan

        |Name|Time|Count
        |28110.0|<c><f>1+1</f><v>2</v></c>|2.9999999999999996
        |<c s='1'><v>45294</v></c>|<c s='3'><v>1.234</v></c>|1
        |text|1,5|1
        """;
    assertThat(rows(workbook("Jobs", sheet)))
        .isEqualTo(
            "[{count=3, name=28110, time=2}, {count=1, name=2024-01-03, time=1.234},"
                + " {count=1, name=text, time=1.5}]");
  }

  @Test
  void cellsThatHoldNoNumberAreRefusedOnlyWhereOneIsNeeded() {
    String sheet = "time|weight\n1|";
    String place = "jobs.xlsx, sheet 'S', row 2, column 'weight'";
    refused(() -> workbook("S", sheet + "<c><f>A2</f></c>"), place, "no saved result");
    refused(() -> workbook("S", sheet + "<c><f>A2</f><v></v></c>"), place, "no saved result");
    refused(() -> workbook("S", sheet + "<c t='e'><f>1/0</f><v>#DIV/0!</v></c>"), place, "#DIV/0!");
    refused(() -> workbook("S", sheet + "<c s='1'><v>45294</v></c>"), place, "2024-01-03");

    refused(() -> workbook("S", sheet + "<c t='b'><v>1</v></c>"), place, "'true'");
    assertThat(rows(workbook("S", "time|note\n1|<c><f>A2</f></c>"))).isEqualTo("[{time=1}]");
  }

  @Test
  void theSheetIsFoundOrNamed() {
    assertThat(rows(workbook("Notes", "Read me", "Plan", "time\n4"))).isEqualTo("[{time=4}]");
    refused(() -> workbook("May", "time\n5", "June", "time\n6"), "'May', 'June' fit equally");
    assertThat(rows(jobs("{file: jobs.xlsx, sheet: june}"))).isEqualTo("[{time=6}]");
    refused(() -> jobs("{file: jobs.xlsx, sheet: July}"), "no sheet 'July'");
  }

  @Test
  void scenariosMayBeAWorkbook() {
    assertThat(scenarios(write("s.xlsx", Workbooks.of("S", "\n|1|2.5")), "a", "b").paths())
        .containsExactly(new double[] {1, 2.5});
  }

  @Test
  void damagedAndOversizedFilesAreRefused() throws IOException {
    refused(() -> workbook("S", "time|day\n1|<c t='d'><v>2025-03-31</v></c>"), "Strict Open XML");
    write("jobs.xlsx", Arrays.copyOf(Workbooks.of("S", "time\n1"), 300));
    refused(() -> jobs("jobs.xlsx"), "damaged");
    write("jobs.xlsx", new byte[] {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0});
    refused(() -> jobs("jobs.xlsx"), "old .xls");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(Deflater.BEST_SPEED);
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      byte[] megabyte = new byte[1_000_000];
      for (int i = 0; i < 513; i++) {
        zip.write(megabyte);
      }
    }
    write("jobs.xlsx", bytes.toByteArray());
    refused(() -> jobs("jobs.xlsx"), "512,000,000 bytes in an unpacked workbook");
  }
}
