package dev.hoplab.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hoplab.InputException;
import dev.hoplab.Settings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks and KMZ files. */
class ArchivesTest {
  private static final String HEADER =
      "<row r='3'><c r='B3' t='s'><v>1</v></c><c r='C3' t='s'><v>2</v></c><c r='D3'"
          + " t='s'><v>3</v></c></row>";
  private static final String RELATIONS =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private final List<String> notes = new ArrayList<>();

  private static byte[] zip(String... namesAndTexts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < namesAndTexts.length; i += 2) {
        zip.putNextEntry(new ZipEntry(namesAndTexts[i]));
        zip.write(namesAndTexts[i + 1].getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  /** Style 1 is a percentage, and style 2 a date. */
  private static byte[] workbook(String rows) throws IOException {
    String part =
        "<Override PartName='/xl/%s.xml'"
            + " ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>";
    return zip(
        "[Content_Types].xml",
        "<Types>"
            + part.formatted("workbook", "sheet.main")
            + part.formatted("sharedStrings", "sharedStrings")
            + part.formatted("styles", "styles")
            + "</Types>",
        "xl/workbook.xml",
        "<workbook xmlns:r='"
            + RELATIONS
            + "'><sheets><sheet name='Links' sheetId='1' r:id='a'/><sheet name='Costs' sheetId='2'"
            + " r:id='a'/></sheets></workbook>",
        "xl/_rels/workbook.xml.rels",
        "<Relationships><Relationship Id='a' Target='worksheets/sheet1.xml'/></Relationships>",
        "xl/styles.xml",
        "<styleSheet><cellXfs><xf numFmtId='0'/><xf numFmtId='9'/><xf"
            + " numFmtId='14'/></cellXfs></styleSheet>",
        "xl/sharedStrings.xml",
        Stream.of("Survey, May", "From", "To", "Quality (%)")
            .map(text -> "<si><t>" + text + "</t></si>")
            .collect(Collectors.joining("", "<sst>", "</sst>")),
        "xl/worksheets/sheet1.xml",
        "<worksheet><sheetData><row r='1'><c r='B1' t='s'><v>0</v></c></row>"
            + HEADER
            + rows
            + "</sheetData></worksheet>");
  }

  private static String link(int row, String quality) {
    return "<row r='%d'><c r='B%1$d' t='inlineStr'><is><t>a, \"b\"</t></is></c><c r='C%1$d'><v>%1$d.0</v></c><c r='D%1$d' %s</c></row>"
        .formatted(row, quality);
  }

  private Topology read(byte[] file) {
    return Networks.read(file, Settings.DEFAULTS, notes::add);
  }

  @Test
  void theFirstSheetIsATable() throws IOException {
    Topology network =
        read(
            workbook(
                link(4, "s='1'><v>0.84999999999999998</v>") + link(6, "><f>100/2</f><v>50</v>")));
    assertThat(Networks.names(network)).containsExactly("a, \"b\"", "4", "6");
    assertThat(List.of(network.qualityBetween(0, 1), network.qualityBetween(0, 2)))
        .containsExactly(0.85, 0.5);
    assertThat(notes).singleElement().asString().contains("ignored 'Costs'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "s='2'><v>45413</v> | 2024-05-01",
        "><f>A1/2</f> | =A1/2",
        "t='e'><v>#DIV/0!</v> | #DIV/0!"
      })
  void aCellThatIsNoNumberIsNamedWithItsRow(String cell, String shown) {
    assertThatThrownBy(() -> read(workbook(link(7, cell))))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("line 7", shown);
  }

  @Test
  void aKmzIsItsKml() throws IOException {
    String kml =
        "<kml><Placemark><LineString><coordinates>6,50"
            + " 6,51</coordinates></LineString></Placemark></kml>";
    assertThat(read(zip("images/pin.png", "", "doc.kml", kml)).twoWayLinkCount()).isOne();
  }

  @Test
  void theLimitsHoldInsideAnArchive() throws IOException {
    assertThatThrownBy(() -> read(workbook("<a>".repeat(200) + "</a>".repeat(200))))
        .hasMessageContaining("100 levels");
    assertThatThrownBy(
            () -> read(zip("xl/workbook.xml", "<!DOCTYPE a [<!ENTITY e 'x'>]><a>&e;</a>")))
        .hasMessageContaining("DOCTYPE");
    assertThatThrownBy(() -> read(Arrays.copyOf(workbook(""), 300)))
        .hasMessageContaining("truncated");
    assertThatThrownBy(() -> read(zip("notes.txt", "a,b"))).hasMessageContaining("unpack it");
    byte[] large = zip("doc.kml", "<kml/>");
    int directory = new String(large, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
    ByteBuffer.wrap(large).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 600 << 20);
    assertThatThrownBy(() -> read(large)).hasMessageContaining("512 MB");
  }
}
