package dev.ell1.io.internal.xlsx;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Walks the elements of one XML file in a workbook. Names are compared without their namespace,
 * which differs between the strict and the transitional form of the standard.
 */
final class XmlPart implements Closeable {
  /** How a workbook spells a character that XML cannot hold. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final InputStream in;
  private final XMLStreamReader xml;

  XmlPart(InputStream in) throws IOException {
    this.in = in;
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    xml = parsed(() -> factory.createXMLStreamReader(in));
  }

  /** Moves to the start of the next element, or returns false at the end of the named one. */
  boolean nextIn(String parent) throws IOException {
    while (parsed(xml::hasNext)) {
      parsed(xml::next);
      if (xml.isStartElement() || (xml.isEndElement() && is(parent))) {
        return xml.isStartElement();
      }
    }
    return false;
  }

  /** Does the same, and passes over elements that have another name. */
  boolean nextIn(String parent, String name) throws IOException {
    while (nextIn(parent)) {
      if (is(name)) {
        return true;
      }
    }
    return false;
  }

  boolean is(String name) {
    return xml.getLocalName().equals(name);
  }

  /** Returns an attribute of the current element, or "". */
  String attribute(String name) {
    for (int k = 0; k < xml.getAttributeCount(); k++) {
      if (xml.getAttributeLocalName(k).equals(name)) {
        return xml.getAttributeValue(k);
      }
    }
    return "";
  }

  int number(String attribute, int otherwise) {
    String text = attribute(attribute);
    return text.isEmpty() ? otherwise : Integer.parseInt(text);
  }

  boolean isSet(String name) {
    return attribute(name).equals("1") || attribute(name).equals("true");
  }

  /** Reads the text of the current element. */
  String text() throws IOException {
    return parsed(xml::getElementText);
  }

  /** Reads a string that may be made of several runs, without its phonetic guides. */
  String richText() throws IOException {
    String element = xml.getLocalName();
    StringBuilder text = new StringBuilder();
    while (nextIn(element)) {
      if (is("t")) {
        text.append(text());
      } else if (is("rPh")) {
        while (nextIn("rPh")) {}
      }
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  private interface Step<T> {
    T take() throws XMLStreamException;
  }

  private static <T> T parsed(Step<T> step) throws IOException {
    try {
      return step.take();
    } catch (XMLStreamException e) {
      throw new IOException("it is not a sound .xlsx workbook", e);
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
