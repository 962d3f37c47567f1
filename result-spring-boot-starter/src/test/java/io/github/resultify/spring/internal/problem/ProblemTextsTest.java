package io.github.resultify.spring.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.spring.Echo;
import io.github.resultify.spring.LogCapture;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.TestApp.Reply;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.support.DefaultMessageSourceResolvable;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.http.HttpStatus;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.SimpleErrors;
import org.springframework.web.server.ResponseStatusException;

class ProblemTextsTest {

  private static TestApp app;

  private static final StaticMessageSource MESSAGES = new StaticMessageSource();

  record Article(long id, String name) {}

  static final class Seat {}

  record Failed(Object cause, Object finding, List<String> names) {}

  static class Messages {
    @Bean
    MessageSource messageSource() {
      return MESSAGES;
    }
  }

  @BeforeAll
  static void start() {
    app = TestApp.start(Echo.class, Messages.class, "result.web.default-status=409");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  private static Reply fail(Object error, String language) {
    return Echo.fail(app, error, "Accept-Language", language);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
    L'article est introuvable      | L'article est introuvable
    L''article est introuvable     | L'article est introuvable
    L'article {0,number,#} n'a rien | L'article 1000 n'a rien
    L''article {0,number,#}        | L'article 1000
    d'{1}, ou '{1}'                | d'it's {0}, ou 'it's {0}'
    '{'{1}'}' isn't there          | {it's {0}} isn't there
    Use '{path}', it's free        | Use {path}, it's free
    {name} is {id,number,#}        | it's {0} is 1000
    '{name}' n'est pas {0}         | 'it's {0}' n'est pas 1\u202f000
    "{id,choice,1#un|1<de {name}}" | de it's {0}
    "{id,choice,1#un|1<Il n'en reste que {id}}" | Il n'en reste que 1\u202f000
    "{0,choice,1#un|1<Il n''en reste que {0}}" | Il n'en reste que 1\u202f000
    "{id,choice,1#un|1<Il n'y en a plus}" | Il n'y en a plus
    No such {nane}                 | Conflict
    No date {name,date}            | Conflict
    No format {id,nonsense}        | Conflict
    No third {2}                   | Conflict
    """)
  void titleArrivesAsItWasMeant(String message, String title) {
    MESSAGES.addMessage("problemDetail.title.article", Locale.FRENCH, message);

    assertThat(fail(new Article(1000, "it's {0}"), "fr").at("/title")).isEqualTo(title);
  }

  record Due(Object when) {}

  static Stream<Arguments> times() {
    LocalDateTime noon = LocalDateTime.of(2026, 3, 1, 12, 30);
    return Stream.of(
        Arguments.of("{0,date}", noon.toLocalDate(), "01.03.2026"),
        Arguments.of(
            "{when,date,yyyy-MM-dd} {when}", LocalDate.of(1500, 1, 1), "1500-01-01 1500-01-01"),
        Arguments.of("{when,time,short}", noon.toLocalTime(), "12:30"),
        Arguments.of("{when,date,d.M. HH:mm}", noon, "1.3. 12:30"),
        Arguments.of("{when,date,HH:mm Z}", noon.atOffset(ZoneOffset.ofHours(9)), "12:30 +0900"),
        Arguments.of(
            "{when,date,HH:mm Z}", noon.atZone(ZoneId.of("America/New_York")), "12:30 -0500"),
        Arguments.of("{when,date,yyyy}", noon.toInstant(ZoneOffset.UTC), "2026"),
        Arguments.of("{when,date,MMMM}", YearMonth.of(2026, 5), "Mai"),
        Arguments.of("{when}", Duration.ofHours(2), "PT2H"));
  }

  @ParameterizedTest
  @MethodSource("times")
  void javaTimeValuesAreFormatted(String message, Object when, String detail) {
    MESSAGES.addMessage("problemDetail.due", Locale.GERMAN, message);

    assertThat(fail(new Due(when), "de").at("/detail")).isEqualTo(detail);
  }

  @Test
  void messageThatCannotBeFormattedKeepsTheStatusAndIsLoggedOnce() {
    MESSAGES.addMessage("problemDetail.title.due", Locale.KOREAN, "{when,number}");

    LogCapture log =
        LogCapture.of(
            () ->
                assertThat(Stream.of("a", "b").map(when -> fail(new Due(when), "ko").status()))
                    .containsOnly(409));

    assertThat(log.alarms())
        .singleElement()
        .asString()
        .contains("problemDetail.title.due", "cannot be formatted");
  }

  @Test
  void messageThatItsSourceCannotParseKeepsTheStatus() {
    MESSAGES.addMessage("problemDetail.title.late", Locale.JAPANESE, "Due {when}");
    MESSAGES.setAlwaysUseMessageFormat(true);
    try {
      LogCapture log =
          LogCapture.of(() -> assertThat(fail(new Late("today"), "ja").status()).isEqualTo(409));

      assertThat(log.alarms())
          .singleElement()
          .asString()
          .contains("problemDetail.title.late", "numbered placeholders");
    } finally {
      MESSAGES.setAlwaysUseMessageFormat(false);
    }
  }

  record Late(String when) {}

  @Test
  void placeholderWithoutAnArgumentIsNeverSent() {
    Stream.of("seat", "taken")
        .forEach(
            code ->
                MESSAGES.addMessage("problemDetail." + code, Locale.ITALIAN, "Seat {0} is taken"));

    LogCapture log =
        LogCapture.of(
            () ->
                assertThat(
                        Stream.of(new Seat(), new Seat(), "taken")
                            .map(error -> fail(error, "it").at("/detail")))
                    .containsOnlyNulls());

    assertThat(log.alarms()).hasSize(2).first().asString().contains("problemDetail.seat");
  }

  @Test
  void argumentThatHoldsAThrowableOrARejectedValueIsBlank() {
    MESSAGES.addMessage("problemDetail.failed", Locale.ITALIAN, "({0}) ({1}) ({2})");
    Failed failed =
        new Failed(
            Optional.of(new IOException("secret")),
            new FieldError("login", "password", "secret", false, null, null, "weak"),
            List.of("ann"));

    assertThat(fail(failed, "it").at("/detail")).isEqualTo("() () ([ann])");
  }

  @Test
  void sharedResponseIsTranslatedForEachRequest() {
    ResponseStatusException shared = new ResponseStatusException(HttpStatus.GONE, "closed");
    MESSAGES.addMessage("closed", Locale.GERMAN, "Geschlossen");
    MESSAGES.addMessage(shared.getTitleMessageCode(), Locale.GERMAN, "Weg");

    assertThat(
            Stream.of("de", "en", "de")
                .map(language -> fail(shared, language))
                .map(
                    reply ->
                        reply.at("/title")
                            + " "
                            + reply.at("/detail")
                            + " "
                            + reply.header("Vary")))
        .containsExactly(
            "Weg Geschlossen Accept-Language",
            "Gone closed null",
            "Weg Geschlossen Accept-Language");
  }

  @Test
  void defaultMessageOfAValidatorGetsItsArguments() {
    Errors errors = new SimpleErrors(new Article(1, "a"));
    errors.rejectValue("id", "too_low", new Object[] {18}, "mustn't be under {0}");
    errors.rejectValue(
        "name",
        "unlike",
        new Object[] {new DefaultMessageSourceResolvable(null, null, "title")},
        "must equal {0}");

    Reply reply = fail(errors, "en");

    assertThat(reply.json().get("errors").findValuesAsString("detail"))
        .containsExactly("mustn't be under 18", "must equal title");
    assertThat(reply.header("Vary")).isEqualTo("Accept-Language");
  }
}
