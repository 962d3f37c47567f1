package io.github.resultify.spring.internal.problem;

import io.github.resultify.spring.internal.error.ErrorMetadata;
import java.net.URI;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.http.ProblemDetail;
import org.springframework.validation.ObjectError;
import org.springframework.web.ErrorResponse;

/** The titles and details for one request, looked up under Spring's own keys. */
final class ProblemTexts {

  static final String TITLE = "problemDetail.title.";

  static final String DETAIL = "problemDetail.";

  private static final Object[] NO_ARGUMENTS = {};

  private final ProblemMessages messages;

  private final Supplier<Locale> localeOfRequest;

  private @Nullable Locale locale;

  private boolean translated;

  ProblemTexts(ProblemMessages messages, Supplier<Locale> localeOfRequest) {
    this.messages = messages;
    this.localeOfRequest = localeOfRequest;
  }

  /** Returns whether any text so far has depended on the locale. */
  boolean isTranslated() {
    return translated;
  }

  /**
   * Returns the message for a code, or else for the error's class.
   *
   * @param quoteError false to pass over a message that would show the error's fields
   */
  @Nullable String find(String prefix, String code, @Nullable Object error, boolean quoteError) {
    if (messages.isEmpty()) {
      return null;
    }
    String message = find(prefix + code, error, quoteError);
    return message == null && error != null
        ? find(prefix + ErrorMetadata.of(error).type().getName(), error, quoteError)
        : message;
  }

  /** Returns the text of a validator's finding. */
  @Nullable String find(MessageSourceResolvable reason) {
    // Bean Validation has translated its default text already.
    translated = true;
    @Nullable Object[] arguments = Objects.requireNonNullElse(reason.getArguments(), NO_ARGUMENTS);
    for (String code : Objects.requireNonNullElse(reason.getCodes(), new String[0])) {
      MessagePattern pattern = messages.find(code, locale(), null);
      String message = pattern != null ? format(code, pattern, arguments) : null;
      if (message != null) {
        return message;
      }
    }
    String text = reason.getDefaultMessage();
    // Format only a default message that asks for it. Others may contain the braces of a regular
    // expression.
    if (text != null
        && arguments.length > 0
        && reason instanceof ObjectError error
        && error.shouldRenderDefaultMessage()) {
      MessagePattern pattern = MessagePattern.of(text);
      try {
        return pattern.arity() <= arguments.length
            ? pattern.format(resolve(arguments), locale())
            : null;
      } catch (IllegalArgumentException notAPattern) {
        return text;
      }
    }
    return text;
  }

  /**
   * Passes the reader the translated body that Spring would send if the ErrorResponse were thrown.
   * The reader must copy it.
   */
  <T> T readBodyOf(ErrorResponse response, Function<ProblemDetail, T> reader) {
    // Spring translates the body in place, and the response may be a constant that requests share.
    synchronized (response) {
      ProblemDetail body = response.getBody();
      URI type = body.getType();
      String title = body.getTitle();
      String detail = body.getDetail();
      try {
        ProblemDetail updated = translatedBodyOf(response);
        translated |=
            !Objects.equals(title, updated.getTitle())
                || !Objects.equals(detail, updated.getDetail());
        return reader.apply(updated);
      } finally {
        body.setType(type);
        body.setTitle(title);
        body.setDetail(detail);
      }
    }
  }

  private ProblemDetail translatedBodyOf(ErrorResponse response) {
    try {
      return response.updateAndGetBody(messages.source(), locale());
    } catch (IllegalArgumentException failure) {
      messages.warnOfSkipped(
          response.getDetailMessageCode(), "it cannot be formatted: " + ProblemLog.text(failure));
      return response.getBody();
    }
  }

  private @Nullable String find(String key, @Nullable Object error, boolean quoteError) {
    MessagePattern pattern =
        messages.find(key, locale(), error != null ? ErrorMetadata.of(error) : null);
    if (pattern == null || (pattern.hasPlaceholders() && !quoteError)) {
      return null;
    }
    return format(
        key,
        pattern,
        error != null && pattern.arity() > 0
            ? ErrorMetadata.of(error).argumentsOf(error)
            : NO_ARGUMENTS);
  }

  @SuppressWarnings("NullAway") // A message source takes null arguments.
  private @Nullable String format(
      String key, MessagePattern pattern, @Nullable Object[] arguments) {
    if (pattern.arity() > arguments.length || !pattern.unknown().isEmpty()) {
      messages.warnOfSkipped(
          key,
          "it has a placeholder for which the error has no argument. The arguments are the components of a record, by name or by number. Write '{' for a literal brace");
      return null;
    }
    translated = true;
    try {
      // Prefer the message source: it caches its formats, and may have its own syntax.
      return pattern.suitsSource(arguments)
          ? messages.source().getMessage(key, arguments, null, locale())
          : pattern.format(resolve(arguments), locale());
    } catch (RuntimeException failure) {
      messages.warnOfSkipped(key, "it cannot be formatted: " + ProblemLog.text(failure));
      return null;
    }
  }

  private @Nullable Object[] resolve(@Nullable Object[] arguments) {
    return Arrays.stream(arguments)
        .map(argument -> argument instanceof MessageSourceResolvable text ? find(text) : argument)
        .toArray();
  }

  private Locale locale() {
    if (locale == null) {
      locale = localeOfRequest.get();
    }
    return locale;
  }
}
