package dev.hoplab.internal.read.graph;

import dev.hoplab.InputException;
import dev.hoplab.internal.Limits;
import dev.hoplab.internal.Text;
import dev.hoplab.internal.table.SafeXml;
import dev.hoplab.internal.table.TextFile;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks an XML file element by element. It never reads a DTD or resolves an entity. */
public final class XmlCursor {
  /** An element with everything inside it. */
  record Element(
      String name, Map<String, String> attributes, String text, List<Element> children, int line) {
    /** Every element of this name below this one, in the file's order. */
    Stream<Element> find(String wanted) {
      return children.stream()
          .flatMap(child -> child.name.equals(wanted) ? Stream.of(child) : child.find(wanted));
    }

    Optional<String> textOf(String wanted) {
      return find(wanted).findFirst().map(Element::text);
    }

    String required(String attribute) {
      String value = attributes.get(attribute);
      if (value == null) {
        throw new InputException("<" + name + "> has no '" + attribute + "'");
      }
      return value;
    }
  }

  private final TextFile file;
  private final XMLStreamReader xml;
  private final String root;
  private int depth;

  public XmlCursor(TextFile file) {
    this.file = file;
    try {
      xml = SafeXml.factory().createXMLStreamReader(new StringReader(withoutProlog(file)));
    } catch (XMLStreamException e) {
      throw malformed(e);
    }
    root = nextChild() ? name() : "";
  }

  /** The text is decoded already, and blank lines before the declaration would be an error. */
  private static String withoutProlog(TextFile file) {
    Matcher declaration = Pattern.compile("\\s*+<\\?xml[^>]*+>").matcher(file.text());
    String text =
        declaration.lookingAt()
            ? declaration.group().replaceAll("[^\n]", "") + file.text().substring(declaration.end())
            : file.text();
    if (Pattern.compile("<!DOCTYPE[^>\\[]{0,1000}+(\\[|$)").matcher(text).find()) {
      throw file.error(
          "the XML declares entities of its own in a DOCTYPE, which hoplab never resolves");
    }
    return text;
  }

  TextFile file() {
    return file;
  }

  public String root() {
    return root;
  }

  /** The current element's name, without a namespace prefix. */
  String name() {
    String name = xml.getLocalName();
    return name.substring(name.indexOf(':') + 1);
  }

  Map<String, String> attributes() {
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
    }
    return attributes;
  }

  /** Moves to the current element's next child, or returns false at its end. */
  boolean nextChild() {
    return nextChild(new StringBuilder());
  }

  private boolean nextChild(StringBuilder text) {
    try {
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          if (++depth > Limits.NESTING) {
            throw file.error(
                xml.getLocation().getLineNumber(),
                "the XML is past the limit of " + Limits.NESTING + " levels of nesting");
          }
          return true;
        } else if (event == XMLStreamConstants.END_ELEMENT) {
          depth--;
          return false;
        } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
          text.append(xml.getText());
        } else if (event == XMLStreamConstants.ENTITY_REFERENCE) {
          throw file.error(
              xml.getLocation().getLineNumber(),
              "the XML uses an entity, which hoplab never resolves");
        }
      }
      return false;
    } catch (XMLStreamException e) {
      throw malformed(e);
    }
  }

  /** Reads the current element to its end. */
  Element element() {
    String name = name();
    int line = xml.getLocation().getLineNumber();
    Map<String, String> attributes = attributes();
    StringBuilder text = new StringBuilder();
    List<Element> children = new ArrayList<>();
    while (nextChild(text)) {
      children.add(element());
    }
    return new Element(name, attributes, text.toString().strip(), children, line);
  }

  private InputException malformed(XMLStreamException e) {
    String cause =
        Text.printable(String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
    int line = e.getLocation() == null ? 1 : Math.max(1, e.getLocation().getLineNumber());
    return file.error(
        line,
        cause.contains("start and end within") || cause.contains("Premature")
            ? "the XML ends early; is the file truncated?"
            : "bad XML: " + cause);
  }
}
