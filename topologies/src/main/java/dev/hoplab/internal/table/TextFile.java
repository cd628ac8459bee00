package dev.hoplab.internal.table;

import dev.hoplab.InputException;
import dev.hoplab.Settings;
import dev.hoplab.internal.Limits;
import dev.hoplab.internal.Text;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** A whole input file, decoded, with every line ending in a line feed alone. */
public final class TextFile {
  private static final Pattern XML_ENCODING =
      Pattern.compile("^\\s*<\\?xml[^>]*encoding=[\"']([A-Za-z][\\w.-]*)");

  /** The bytes, the decoder's buffer and the string exist at once. */
  private static final int HEAP_PER_BYTE = 5;

  private final Path path;
  private final Settings settings;
  private final FileNotes notes;
  private final String text;
  private final Map<Class<?>, Optional<?>> findings = new HashMap<>();
  private final Map<Field.Of, Vocabulary> vocabularies = new EnumMap<>(Field.Of.class);

  public TextFile(Path path, Settings settings) {
    this.path = path;
    this.settings = settings;
    notes = new FileNotes();
    try {
      String decoded = decode(unpacked(readBytes(path))).replace("\r\n", "\n").replace('\r', '\n');
      // DOS tools end a file with Control-Z, and a file converted twice has two byte-order marks.
      text = withoutFence(decoded.replaceFirst("\\A\uFEFF+", "").replace("\u001a", ""));
    } catch (InputException e) {
      throw e.at(path.toString());
    }
    if (text.indexOf('\0') >= 0) {
      throw error("this is not a text file");
    }
  }

  private TextFile(Path path, Settings settings, String text, FileNotes notes) {
    this.path = path;
    this.notes = notes;
    this.settings = settings;
    this.text = text;
  }

  /** A text that this file holds as one of its values. The notes are this file's. */
  public TextFile inner(String held) {
    return new TextFile(path, settings, held, notes);
  }

  /** The same text with one more setting, and without notes. */
  TextFile with(String key, String value) {
    return new TextFile(path, settings.with(key, value), text, new FileNotes());
  }

  /** Text that was copied from a chat or a wiki may keep its Markdown fence. */
  private static String withoutFence(String text) {
    int end = text.startsWith("```") ? text.lastIndexOf("\n```") : -1;
    return end > 0 && text.substring(end + 4).isBlank()
        ? text.substring(text.indexOf('\n'), end + 1)
        : text;
  }

  public static Path path(String name) {
    try {
      if (name.isBlank()) {
        throw new InputException("a file name is empty");
      }
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new InputException(Text.quote(name) + " is not a file name: " + e.getReason(), e);
    }
  }

  public String text() {
    return text;
  }

  public Settings settings() {
    return settings;
  }

  public Vocabulary vocabulary(Field.Of owner) {
    return vocabularies.computeIfAbsent(owner, key -> new Vocabulary(owner, settings));
  }

  /** What a pass over the whole text finds, kept so that its reader need not look again. */
  public <T> Optional<T> found(Class<T> kind, Supplier<Optional<T>> search) {
    return findings.computeIfAbsent(kind, key -> search.get()).map(kind::cast);
  }

  public FileNotes notes() {
    return notes;
  }

  public void tellRemarks(Consumer<String> listener) {
    notes.report(String.valueOf(path.getFileName()), listener);
  }

  public InputException error(String cause) {
    return new InputException(path + ": " + cause);
  }

  public InputException error(InputException cause) {
    return cause.at(path.toString());
  }

  public InputException error(long line, String cause) {
    return new InputException(path + ", line " + line + ": " + cause);
  }

  /** A file's content as it is, within the same limits and with the same errors. */
  public static byte[] bytes(Path path) {
    try {
      return readBytes(path);
    } catch (InputException e) {
      throw e.at(path.toString());
    }
  }

  private static byte[] readBytes(Path path) {
    if (Files.isDirectory(path)) {
      throw new InputException("this is a folder, not a file");
    }
    try (InputStream in = Files.newInputStream(path)) {
      requireSize(Files.size(path));
      return readWithinLimits(in);
    } catch (NoSuchFileException e) {
      throw new InputException("no such file", e);
    } catch (AccessDeniedException e) {
      throw new InputException("no permission to read it", e);
    } catch (IOException e) {
      throw new InputException("cannot be read: " + e.getMessage(), e);
    }
  }

  /** A pipe, a device or packed data has no size, so the limits also apply while it is read. */
  static byte[] readWithinLimits(InputStream in) throws IOException {
    long fits = Math.min(Limits.FILE_BYTES, Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE);
    byte[] bytes = in.readNBytes((int) fits + 1);
    requireSize(bytes.length);
    return bytes;
  }

  /** BonnMotion and the K7 tools write their files with gzip; xlsx and KMZ files are zipped. */
  private byte[] unpacked(byte[] bytes) {
    if (bytes.length > 3 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3) {
      return Archive.content(bytes, notes);
    }
    if (bytes.length < 2 || bytes[0] != 0x1f || bytes[1] != (byte) 0x8b) {
      return bytes;
    }
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      return readWithinLimits(in);
    } catch (IOException e) {
      throw new InputException("this gzip archive is damaged or truncated", e);
    }
  }

  static void requireSize(long bytes) {
    if (bytes > Limits.FILE_BYTES) {
      throw new InputException(
          "the file is past the size limit of " + (Limits.FILE_BYTES >> 20) + " MB");
    }
    Limits.requireHeap((double) HEAP_PER_BYTE * bytes, "reading " + (bytes >> 20) + " MB");
  }

  private String decode(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, 1024), StandardCharsets.ISO_8859_1);
    if (start.startsWith("PK\3\4")
        || start.startsWith("\u001f\u008b")
        || start.startsWith("\u00d0\u00cf\u0011")) {
      throw new InputException(
          "this is an archive or an old workbook, not text; unpack it, or save it as xlsx or CSV");
    }
    Charset wide = wideEncoding(start);
    if (wide != null) {
      return strictly(bytes, wide)
          .orElseThrow(() -> new InputException("the " + wide + " text is damaged or truncated"));
    }
    String chosen = settings.get(InputSettings.ENCODING);
    return strictly(bytes, StandardCharsets.UTF_8).orElseGet(() -> legacy(bytes, start, chosen));
  }

  private String legacy(byte[] bytes, String start, String chosen) {
    if (start.startsWith("\u00ef\u00bb\u00bf")) {
      throw new InputException("the file is marked as UTF-8, but is damaged or truncated");
    }
    Matcher declared = XML_ENCODING.matcher(start);
    String name = chosen;
    if (name.equals("auto")
        && declared.find()
        && Charset.isSupported(declared.group(1))
        && !declared.group(1).matches("(?i)utf.*")) {
      name = declared.group(1);
    } else if (name.equals("auto")) {
      name = "windows-1252";
      notes.add("not UTF-8, so read as Windows-1252 (--set input.encoding=NAME for another)");
    }
    return new String(bytes, Charset.forName(name));
  }

  private static @Nullable Charset wideEncoding(String start) {
    if (start.startsWith("\u00ff\u00fe\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (start.startsWith("\0\0\u00fe\u00ff")) {
      return Charset.forName("UTF-32BE");
    }
    if (start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff")) {
      return StandardCharsets.UTF_16;
    }
    // Without a mark, the separators and digits give UTF-16 away: one of their two bytes is zero.
    int[] zeros = new int[2];
    for (int i = 0; i < start.length(); i++) {
      zeros[i % 2] += start.charAt(i) == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) * 20 <= start.length()) {
      return null;
    }
    return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
  }

  private static Optional<String> strictly(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }

  /** Runs a step, and puts the file and line in front of any input error from it. */
  public void atLine(long line, Runnable step) {
    try {
      step.run();
    } catch (InputException e) {
      throw e.at(path + ", line " + line);
    }
  }

  /** Runs a step, and puts the file in front of any input error from it. */
  public <T> T naming(Supplier<T> step) {
    try {
      return step.get();
    } catch (InputException e) {
      throw e.at(path.toString());
    }
  }
}
