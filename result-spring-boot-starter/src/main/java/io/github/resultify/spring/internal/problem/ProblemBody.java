package io.github.resultify.spring.internal.problem;

import io.github.resultify.spring.internal.json.JsonCodec;
import io.github.resultify.spring.internal.json.JsonObject;
import io.github.resultify.spring.internal.status.ResultWebProperties;
import io.github.resultify.spring.internal.status.StatusNames;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.springframework.http.ProblemDetail;
import org.springframework.util.StringUtils;
import org.springframework.web.util.UriUtils;

/**
 * Lays a problem out as RFC 9457 does. Left to a JSON mapper, that would depend on the Spring
 * version, on a mix-in that an application's own mapper lacks, and on its naming strategy.
 */
public final class ProblemBody {

  private static final Set<String> STANDARD =
      Set.of("type", "title", "status", "detail", "instance");

  private ProblemBody() {}

  public static Map<String, Object> membersOf(ProblemDetail problem, JsonCodec json) {
    Map<String, Object> members = new JsonObject();
    members.put(
        "type",
        Objects.requireNonNullElse(problem.getType(), ResultWebProperties.BLANK_TYPE).toString());
    members.put(
        "title",
        problem.getTitle() != null ? problem.getTitle() : StatusNames.phrase(problem.getStatus()));
    members.put("status", problem.getStatus());
    if (StringUtils.hasLength(problem.getDetail())) {
      members.put("detail", problem.getDetail());
    }
    if (problem.getInstance() != null) {
      members.put("instance", problem.getInstance().toString());
    }
    extensionsOf(problem, json)
        .forEach(
            (name, value) -> {
              if (!STANDARD.contains(name)) {
                members.put(name, value);
              }
            });
    return members;
  }

  /** Returns a problem's properties and, of a subclass, the fields that it adds. */
  public static Map<String, Object> extensionsOf(ProblemDetail problem, JsonCodec json) {
    Map<String, Object> properties =
        problem.getProperties() != null ? problem.getProperties() : Map.of();
    if (problem.getClass() == ProblemDetail.class
        || !(json.plain(problem) instanceof Map<?, ?> fields)) {
      return properties;
    }
    Map<String, Object> extensions = new LinkedHashMap<>(properties);
    fields.forEach(
        (key, value) -> {
          String name = key.toString().toLowerCase(Locale.ROOT);
          if (!STANDARD.contains(name) && !name.equals("properties")) {
            extensions.putIfAbsent(key.toString(), value);
          }
        });
    return extensions;
  }

  /** Returns a request path as a URI. Containers let characters through that a URI cannot have. */
  public static URI instanceOf(String path) {
    // Two slashes would start a host name.
    String rooted = path.startsWith("//") ? path.replaceFirst("/+", "/") : path;
    try {
      return new URI(rooted);
    } catch (URISyntaxException illegal) {
      return URI.create(
          UriUtils.encodePath(rooted, StandardCharsets.UTF_8)
              .replaceAll("%25(?=\\p{XDigit}{2})", "%"));
    }
  }
}
