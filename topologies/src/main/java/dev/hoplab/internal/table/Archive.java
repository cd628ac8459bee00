package dev.hoplab.internal.table;

import dev.hoplab.InputException;
import dev.hoplab.internal.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** The zip files that hoplab opens: an xlsx workbook, and a KMZ. */
final class Archive {
  private Archive() {}

  /** A workbook's first sheet as text, or a KMZ's main document. */
  static byte[] content(byte[] zip, FileNotes notes) {
    try (ZipFile archive =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(zip)).get()) {
      List<ZipArchiveEntry> entries = Collections.list(archive.getEntries());
      List<ZipArchiveEntry> maps = named(entries, "(?!__macosx).*\\.kml");
      if (!named(entries, "/?xl/workbook\\d*\\.xml").isEmpty()) {
        measure(archive, entries);
        return Workbook.firstSheet(zip, notes).getBytes(StandardCharsets.UTF_8);
      } else if (maps.isEmpty()) {
        throw new InputException(
            "this archive is no xlsx workbook and no KMZ; unpack it, or save it as CSV");
      }
      notes.count("ignored {further KML file} in the archive", maps.size() - 1);
      TextFile.requireSize(maps.get(0).getSize());
      try (InputStream in = archive.getInputStream(maps.get(0))) {
        return TextFile.readWithinLimits(in);
      }
    } catch (InputException e) {
      throw e;
    } catch (IOException | XMLStreamException | RuntimeException e) {
      // The libraries throw all kinds of unchecked exceptions for parts that are missing or wrong.
      throw new InputException("this archive or workbook is damaged or truncated", e);
    }
  }

  private static List<ZipArchiveEntry> named(List<ZipArchiveEntry> entries, String pattern) {
    return entries.stream()
        .filter(entry -> entry.getName().toLowerCase(Locale.ROOT).matches(pattern))
        .toList();
  }

  /** The stated sizes refuse a large workbook at once, but only unpacking shows the true ones. */
  private static void measure(ZipFile archive, List<ZipArchiveEntry> entries)
      throws IOException, XMLStreamException {
    TextFile.requireSize(entries.stream().mapToLong(ZipArchiveEntry::getSize).sum());
    long unpacked = 0;
    for (ZipArchiveEntry entry : entries) {
      try (InputStream in = archive.getInputStream(entry)) {
        byte[] part = TextFile.readWithinLimits(in);
        unpacked += part.length;
        TextFile.requireSize(unpacked);
        if (part.length > 0
            && (entry.getName().endsWith(".xml") || entry.getName().endsWith(".rels"))) {
          checkXml(SafeXml.factory().createXMLStreamReader(new ByteArrayInputStream(part)));
        }
      }
    }
  }

  private static void checkXml(XMLStreamReader xml) throws XMLStreamException {
    for (int depth = 0; xml.hasNext(); ) {
      int event = xml.next();
      depth += xml.isStartElement() ? 1 : 0;
      depth -= xml.isEndElement() ? 1 : 0;
      if (event == XMLStreamConstants.DTD) {
        throw new InputException("the workbook has a DOCTYPE, which hoplab never resolves");
      } else if (depth > Limits.NESTING) {
        throw new InputException(
            "the workbook is past the limit of " + Limits.NESTING + " levels of nesting");
      }
    }
  }
}
