package dev.hoplab.studies.internal.report;

import dev.hoplab.internal.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.Stream;

/** Puts data, scripts and style into one file that needs no network. */
public final class HtmlPage {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/dist/d3.min.js";

  private HtmlPage() {}

  /** Users' text reaches the page only as JSON in which no tag can start. */
  public static String of(String body, Object data, String... scripts) {
    StringBuilder page =
        new StringBuilder(resource("head.html"))
            .append("<style>\n")
            .append(resource("page.css"))
            .append("</style>\n</head>\n<body>\n")
            .append(resource(body));
    page.append("<script type=\"application/json\" id=\"data\">")
        .append(Json.compact(data).replace("<", "\\u003c"))
        .append("</script>\n");
    Stream.concat(Stream.of(D3, "common.js", "plot.js"), Stream.of(scripts))
        .forEach(name -> page.append("<script>\n").append(resource(name)).append("</script>\n"));
    return page.append("</body>\n</html>\n").toString();
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(HtmlPage.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
