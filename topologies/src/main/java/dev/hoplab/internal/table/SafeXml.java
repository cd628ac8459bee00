package dev.hoplab.internal.table;

import javax.xml.stream.XMLInputFactory;

/** Makes XML parsers that read no DTD and resolve no entity. */
public final class SafeXml {
  private SafeXml() {}

  public static XMLInputFactory factory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    // Newer JDKs count each "&amp;" against these, and the size of the file is limited already.
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/totalEntitySizeLimit", 0);
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxGeneralEntitySizeLimit", 0);
    factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxElementDepth", 0);
    return factory;
  }
}
