package dev.hoplab.internal.scenario;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigSyntax;
import dev.hoplab.InputException;
import dev.hoplab.Settings;
import dev.hoplab.internal.Limits;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.TextFile;
import java.io.File;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Parses HOCON within limits. It includes files only, and reads no environment variable. */
final class Hocon
    implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
  private static final int MOST_BYTES = 32 << 20;
  private static final int MOST_INCLUDES = 20;

  /** Substitutions of substitutions grow exponentially; this many stay within a few million. */
  private static final int MOST_SUBSTITUTIONS = 32;

  private static final Pattern QUOTED_OR_COMMENT =
      Pattern.compile("\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|(?:#|//)[^\\n]*+");

  private final ArrayDeque<Path> files = new ArrayDeque<>();
  private int includes;
  private int substitutions;

  private Hocon() {}

  static ConfigObject read(Path file) {
    return resolved(() -> new Hocon().includeFile(file), file);
  }

  static ConfigObject parse(String text, Path pretendedFile) {
    return resolved(() -> new Hocon().parseText(text, pretendedFile), pretendedFile);
  }

  private static ConfigObject resolved(Supplier<ConfigObject> parser, Path file) {
    try {
      return parser.get().toConfig().resolve(ConfigResolveOptions.noSystem()).root();
    } catch (ConfigException e) {
      throw explain(e, file);
    } catch (StackOverflowError e) {
      throw new InputException(file + ": nested deeper than the limit of " + Limits.NESTING, e);
    }
  }

  static InputException explain(ConfigException e, Path file) {
    ConfigOrigin origin = e.origin();
    String message = String.valueOf(e.getMessage());
    String cause = origin == null ? message : message.replace(origin.description() + ": ", "");
    boolean needsQuotes = cause.contains("got ':'") || cause.contains("Reserved character");
    cause =
        needsQuotes
            ? "put a value with ':', '\\' or a similar sign in double quotes, as in topology ="
                + " \"grid:5x5\""
            : cause.replaceFirst("(?s) \\(if you intended.*", "");
    return new InputException(
        (origin == null ? file.toString() : place(origin))
            + ": "
            + Text.printable(cause.substring(0, Math.min(300, cause.length()))),
        e);
  }

  static String fileOf(ConfigOrigin origin) {
    return origin
        .description()
        .replaceFirst("^merge of ", "")
        .replaceFirst("(?s): \\d+(-\\d+)?(,.*)?$", "");
  }

  static String place(ConfigOrigin origin) {
    return fileOf(origin) + (origin.lineNumber() > 0 ? ", line " + origin.lineNumber() : "");
  }

  private ConfigObject includeFile(Path file) {
    if (includes++ > MOST_INCLUDES) {
      throw new InputException(
          file + ": more than " + MOST_INCLUDES + " includes; does a file include itself?");
    }
    if (file.toFile().length() > MOST_BYTES) {
      throw new InputException(file + ": a scenario is limited to " + (MOST_BYTES >> 20) + " MB");
    }
    return parseText(new TextFile(file, Settings.DEFAULTS).text(), file);
  }

  private ConfigObject parseText(String text, Path file) {
    String bare = QUOTED_OR_COMMENT.matcher(text).replaceAll("");
    int depth = 0;
    for (char sign : bare.toCharArray()) {
      depth += sign == '{' || sign == '[' ? 1 : sign == '}' || sign == ']' ? -1 : 0;
      substitutions += sign == '$' ? 1 : 0;
      if (depth > Limits.NESTING || substitutions > MOST_SUBSTITUTIONS) {
        throw new InputException(
            file
                + ": past the limit of "
                + (depth > Limits.NESTING
                    ? Limits.NESTING + " levels of nesting"
                    : MOST_SUBSTITUTIONS + " substitutions"));
      }
    }
    files.push(file);
    ConfigObject parsed =
        ConfigFactory.parseString(
                text,
                ConfigParseOptions.defaults()
                    .setSyntax(ConfigSyntax.CONF)
                    .setOriginDescription(file.toString())
                    .setIncluder(this))
            .root();
    files.pop();
    return parsed;
  }

  @Override
  public ConfigIncluder withFallback(ConfigIncluder fallback) {
    return this;
  }

  @Override
  public ConfigObject include(ConfigIncludeContext context, String name) {
    if (name.matches("(?s)[A-Za-z][\\w+.-]+:.*")) {
      throw refusal();
    }
    return includeFile(files.element().resolveSibling(TextFile.path(name)));
  }

  @Override
  public ConfigObject includeFile(ConfigIncludeContext context, File file) {
    return include(context, file.getPath());
  }

  @Override
  public ConfigObject includeURL(ConfigIncludeContext context, URL url) {
    throw refusal();
  }

  @Override
  public ConfigObject includeResources(ConfigIncludeContext context, String name) {
    throw refusal();
  }

  private InputException refusal() {
    return new InputException(
        files.element() + ": a scenario can include files only, never a URL or a resource");
  }
}
