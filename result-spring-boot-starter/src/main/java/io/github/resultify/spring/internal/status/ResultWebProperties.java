package io.github.resultify.spring.internal.status;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.web.util.UriUtils;

/**
 * The single-valued {@code result.web} properties. {@link StatusTable} and {@link LogLevels} read
 * the maps.
 *
 * @param defaultStatus Status of an error that nothing maps: a number from 400 to 599, or a status
 *     name. An unmapped Throwable is always 500.
 * @param problemTypeBase URI that an error's code is appended to, to form the problem's type.
 *     Without it the type is "about:blank".
 * @param unmapped What start-up does when a case of a handler's error type has no status, or shares
 *     its code with another.
 * @param scope Which failures are answered with a problem: only those of Result handlers, or all.
 * @param errorPages Whether a browser gets the application's error page for the Err of a handler
 *     that renders views.
 * @param includeTraceId Whether every problem has the member "traceId", from Micrometer Tracing.
 */
@ConfigurationProperties("result.web")
public record ResultWebProperties(
    @DefaultValue("500") String defaultStatus,
    @Nullable URI problemTypeBase,
    @DefaultValue("warn") Unmapped unmapped,
    @DefaultValue("results") Scope scope,
    @DefaultValue("true") boolean errorPages,
    @DefaultValue("false") boolean includeTraceId) {

  /** Which failures get the starter's body. */
  public enum Scope {
    /** An Err, and an invalid request to a handler that returns a Result. */
    RESULTS,
    /** Also every failure that Spring Boot would answer with its own JSON. */
    ALL
  }

  public boolean coversAll() {
    return scope == Scope.ALL;
  }

  /** The type of a problem that has none of its own. */
  public static final URI BLANK_TYPE = URI.create("about:blank");

  /** Reactions to a gap in the error contract. */
  public enum Unmapped {
    /** Log a warning. */
    WARN,
    /** Stop start-up. */
    FAIL,
    /** Do not check. */
    IGNORE
  }

  /** Returns the {@code type} member of the problems with a code. */
  public URI typeOf(String code) {
    String base = Objects.toString(problemTypeBase, "");
    if (base.isEmpty()) {
      return BLANK_TYPE;
    }
    String separator = Character.isLetterOrDigit(base.charAt(base.length() - 1)) ? "/" : "";
    return URI.create(base + separator + UriUtils.encode(code, StandardCharsets.UTF_8));
  }
}
