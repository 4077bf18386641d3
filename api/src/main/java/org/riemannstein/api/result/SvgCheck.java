package org.riemannstein.api.result;

import java.io.StringReader;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Holds a drawing to a part of SVG that is inert, and that HTML and XML parse alike. */
final class SvgCheck {
  private static final Pattern ELEMENTS =
      Pattern.compile(
          "svg|g|defs|use|title|desc|path|rect|circle|ellipse|line|polyline|polygon|text|tspan|image|clipPath|marker|(linear|radial)Gradient|stop");

  private SvgCheck() {}

  static void require(String svg) {
    refuseIf(
        !svg.startsWith("<svg") || svg.contains("<!") || svg.contains("<?"),
        "anything beside its svg element, such as a comment");
    try {
      XMLStreamReader reader =
          XMLInputFactory.newDefaultFactory().createXMLStreamReader(new StringReader(svg));
      while (reader.hasNext()) {
        if (reader.next() == XMLStreamConstants.START_ELEMENT) {
          checkElement(reader);
        }
      }
    } catch (XMLStreamException e) {
      throw new IllegalArgumentException("a plot must be well-formed XML; escape its text", e);
    }
  }

  private static void checkElement(XMLStreamReader reader) {
    String element = reader.getLocalName();
    refuseIf(!ELEMENTS.matcher(element).matches(), "the element " + element);
    for (int i = 0; i < reader.getAttributeCount(); i++) {
      String name = reader.getAttributeLocalName(i).toLowerCase(Locale.ROOT);
      String value = reader.getAttributeValue(i);
      boolean inward = value.startsWith("#") || value.startsWith("data:image/png;");
      boolean outward =
          name.equals("href") ? !inward : value.matches("(?is).*(url\\((?!#)|\\\\).*");
      refuseIf(name.startsWith("on") || name.equals("style") || outward, "this attribute " + name);
    }
  }

  private static void refuseIf(boolean found, String what) {
    if (found) {
      throw new IllegalArgumentException("a plot may not hold " + what);
    }
  }
}
