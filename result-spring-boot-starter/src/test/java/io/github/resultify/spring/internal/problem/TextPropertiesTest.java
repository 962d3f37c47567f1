package io.github.resultify.spring.internal.problem;

import static io.github.resultify.Result.err;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.Result;
import io.github.resultify.spring.Stacks;
import java.io.StringReader;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

/** Any text in an error comes back from the JSON and from the XML, on both stacks. */
class TextPropertiesTest {

  record Quoted(String detail, Map<String, String> fields) {}

  @RestController
  static class Quotes {
    static volatile String text;
    static volatile String key;

    @GetMapping("/quote")
    Result<String, Quoted> quote() {
      return err(new Quoted(text, Map.of(key, text)));
    }
  }

  private static Stacks stacks;

  @BeforeContainer
  static void start() {
    stacks = Stacks.start(Quotes.class, "result.web.statuses.quoted=400");
  }

  @AfterContainer
  static void stop() {
    stacks.close();
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.oneOf(
            Arbitraries.strings().ofMaxLength(4),
            Arbitraries.of(
                "\r",
                "\r\n",
                "\t",
                "\0",
                "]]>",
                "<a>",
                "&amp;",
                "\"",
                "\\",
                "{0}",
                "%s",
                "\u0085",
                "\u2028",
                "\uD83D\uDE00",
                "\uD83D",
                "\uDE00",
                "\uFFFF"))
        .list()
        .ofMaxSize(5)
        .map(parts -> "text " + String.join("", parts));
  }

  @Property(seed = "9457", tries = 150)
  void jsonGivesTheTextBack(@ForAll("texts") String text) {
    Quotes.text = text;
    Quotes.key = text;
    String body = stacks.same(app -> app.get("/quote")).body();
    com.google.gson.JsonObject problem =
        com.google.gson.JsonParser.parseString(body).getAsJsonObject();

    assertThat(problem.get("detail").getAsString()).isEqualTo(text);
    assertThat(problem.getAsJsonObject("data").getAsJsonObject("fields").get(text).getAsString())
        .isEqualTo(text);
  }

  @Property(seed = "9457", tries = 150)
  void xmlGivesItBackButForWhatXmlCannotHold(@ForAll("texts") String text) throws Exception {
    Quotes.text = text;
    Quotes.key = new String(text.getBytes(UTF_8), UTF_8);
    String body = stacks.tomcat().get("/quote", "Accept", "application/xml").body();
    Document xml =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(body)));
    String expected =
        text.codePoints()
            .map(
                c ->
                    (c < ' ' && "\t\n\r".indexOf(c) < 0)
                            || Character.getType(c) == Character.SURROGATE
                            || c == 0xFFFE
                            || c == 0xFFFF
                        ? 0xFFFD
                        : c)
            .mapToObj(Character::toString)
            .collect(joining());

    assertThat(xml.getElementsByTagName("detail").item(0).getTextContent()).isEqualTo(expected);
    assertThat(xml.getElementsByTagName("fields").item(0).getTextContent()).isEqualTo(expected);
  }

  @net.jqwik.api.Example
  void halfASurrogatePairInAKeyIsAWhole500InXml() {
    Quotes.text = "a";
    Quotes.key = "\uD83D";

    assertThat(stacks.tomcat().get("/quote", "Accept", "application/xml").at("/code"))
        .isEqualTo("internal_error");
  }
}
