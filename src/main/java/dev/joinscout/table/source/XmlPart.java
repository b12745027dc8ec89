package dev.joinscout.table.source;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.io.input.XmlStreamReader;

/**
 * One XML part of a workbook, read from tag to tag. Namespaces are ignored, which is all that
 * Strict Open XML asks.
 */
final class XmlPart implements Closeable {
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final InputStream in;
  private final XMLStreamReader xml;

  XmlPart(InputStream in) throws IOException {
    this.in = in;
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Newer JDKs count every &amp; against these, and without a DTD no entity can grow.
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 0);
    factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", 0);
    try {
      xml = factory.createXMLStreamReader(XmlStreamReader.builder().setInputStream(in).get());
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  /** Moves to the next opening tag, and says whether there is one. */
  boolean next() throws IOException {
    return nextWithin("");
  }

  /** Moves to the next opening tag, unless an element of this name ends first. */
  boolean nextWithin(String element) throws IOException {
    try {
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamConstants.START_ELEMENT) {
          return true;
        }
        if (event == XMLStreamConstants.END_ELEMENT && is(element)) {
          return false;
        }
      }
      return false;
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  boolean is(String element) {
    return xml.getLocalName().equals(element);
  }

  /** An attribute of the present tag; empty if it has none of this name. */
  String attribute(String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }

  /** The text of the present element, which it leaves. */
  String text() throws IOException {
    try {
      String text = xml.getElementText();
      return text.contains("_x") ? ESCAPE.matcher(text).replaceAll(XmlPart::unescaped) : text;
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }

  private static String unescaped(MatchResult escape) {
    return Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(escape.group(1), 16)));
  }

  /** The runs of text in the present element, without their phonetic guides. */
  String richText() throws IOException {
    String element = xml.getLocalName();
    var text = new StringBuilder();
    while (nextWithin(element)) {
      if (is("t")) {
        text.append(text());
      } else if (is("rPh")) {
        skip();
      }
    }
    return text.toString();
  }

  private void skip() throws IOException {
    String element = xml.getLocalName();
    boolean more = true;
    while (more) {
      more = nextWithin(element);
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
