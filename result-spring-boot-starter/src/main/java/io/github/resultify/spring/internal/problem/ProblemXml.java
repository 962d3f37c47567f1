package io.github.resultify.spring.internal.problem;

import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/**
 * Writes a problem's JSON in the XML form of RFC 9457, appendix B. A character that XML forbids
 * becomes U+FFFD, and one that is illegal in a name is escaped, as in {@code _x0020_}.
 *
 * <p>Half a surrogate pair in a map's key causes a logged 500 with XML, body advice or GraphQL.
 */
public final class ProblemXml {

  private static final String NAMESPACE = "urn:ietf:rfc:7807";

  private static final Pattern NOT_IN_NAME = Pattern.compile("^[^A-Za-z_]|[^A-Za-z0-9_.\\-]");

  private static final Pattern NOT_IN_TEXT =
      Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

  private ProblemXml() {}

  /** Returns the UTF-8 XML of JSON that is given as maps, lists and scalars. */
  public static byte[] write(@Nullable Object json) throws XMLStreamException {
    StringWriter text = new StringWriter();
    XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
    xml.writeStartElement("problem");
    xml.writeDefaultNamespace(NAMESPACE);
    writeContent(xml, json);
    xml.writeEndElement();
    xml.close();
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static void writeContent(XMLStreamWriter xml, @Nullable Object value)
      throws XMLStreamException {
    if (value instanceof Map<?, ?> members) {
      for (Map.Entry<?, ?> member : members.entrySet()) {
        writeElement(xml, nameOf(String.valueOf(member.getKey())), member.getValue());
      }
    } else if (value instanceof Collection<?> items) {
      for (Object item : items) {
        writeElement(xml, "i", item);
      }
    } else if (value != null) {
      // A parser would turn a literal carriage return into a line feed.
      String[] lines = NOT_IN_TEXT.matcher(value.toString()).replaceAll("\uFFFD").split("\r", -1);
      xml.writeCharacters(lines[0]);
      for (int i = 1; i < lines.length; i++) {
        xml.writeEntityRef("#13");
        xml.writeCharacters(lines[i]);
      }
    }
  }

  private static void writeElement(XMLStreamWriter xml, String name, @Nullable Object value)
      throws XMLStreamException {
    xml.writeStartElement(name);
    writeContent(xml, value);
    xml.writeEndElement();
  }

  /** A map's key may be users' text; what a name cannot hold is escaped as SQL/XML does. */
  private static String nameOf(String key) {
    return key.isEmpty()
        ? "_"
        : NOT_IN_NAME
            .matcher(key)
            .replaceAll(match -> "_x%04X_".formatted(match.group().codePointAt(0)));
  }
}
