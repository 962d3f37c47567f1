package io.github.resultify.spring.twin.http;

import io.github.resultify.spring.Logins;
import io.github.resultify.spring.TestApp;
import io.github.resultify.spring.twin.Pairs;
import io.github.resultify.spring.twin.Pairs.Combination;
import io.github.resultify.spring.twin.http.Work.Ending;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.springframework.jdbc.support.JdbcUtils;

/** The ways in which a client can ask. */
final class Requests {

  enum Target {
    BODY,
    CREATED,
    ENTITY,
    ENTITY_INSIDE,
    OBJECT,
    FUTURE,
    MONO,
    ANY_MONO,
    MONO_OF_ENTITY,
    ENTITY_OF_MONO,
    ANY_ENTITY,
    STREAM,
    FILE,
    VIEW,
    LATE_VIEW,
    ROUTE,
    OPERATION,
    NOWHERE
  }

  enum Verb {
    GET,
    POST,
    HEAD,
    PREFLIGHT,
    DELETE
  }

  enum Accept {
    ANYTHING("*/*"),
    JSON("application/json"),
    XML("application/xml"),
    HTML("text/html,application/xml;q=0.9,*/*;q=0.8"),
    CSV("text/csv"),
    EVENTS("text/event-stream");

    final String header;

    Accept(String header) {
      this.header = header;
    }
  }

  enum Condition {
    UNCONDITIONAL,
    IF_NONE_MATCH,
    RANGE,
    RANGE_BEYOND_THE_END,
    FROM_OTHER_ORIGIN
  }

  enum Caller {
    SIGNED_IN,
    ANONYMOUS,
    WRONG_CREDENTIALS,
    WRONG_SCOPE,
    BLOCKED_BY_FILTER
  }

  enum Input {
    VALID,
    OUT_OF_RANGE,
    NOT_A_NUMBER
  }

  enum Form {
    SIMPLE,
    RESULT,
    /** Only some targets have it. */
    EITHER
  }

  /**
   * Most combinations are refused before their handler, so each is also sent in a form that is not.
   */
  static final List<Combination> ALL =
      Pairs.of(
              Target.class,
              Ending.class,
              Accept.class,
              Verb.class,
              Condition.class,
              Caller.class,
              Input.class)
          .stream()
          .flatMap(request -> Stream.of(request, admitted(request)))
          .distinct()
          .toList();

  private Requests() {}

  private static Combination admitted(Combination request) {
    return Combination.of(
        request.get(Target.class),
        request.get(Ending.class),
        request.get(Accept.class),
        request.has(Verb.DELETE, Verb.PREFLIGHT) ? Verb.GET : request.get(Verb.class),
        request.get(Condition.class),
        Caller.SIGNED_IN,
        Input.VALID);
  }

  static Answer send(Combination request, Form form, TestApp app) {
    List<String> headers = new ArrayList<>(List.of("Accept", request.get(Accept.class).header));
    headers.addAll(
        switch (request.get(Condition.class)) {
          case IF_NONE_MATCH -> List.of("If-None-Match", "\"1\"");
          case RANGE -> List.of("Range", "bytes=0-3");
          case RANGE_BEYOND_THE_END -> List.of("Range", "bytes=50-60");
          default -> List.of();
        });
    if (request.has(Verb.PREFLIGHT, Condition.FROM_OTHER_ORIGIN)) {
      headers.addAll(List.of("Origin", "https://shop.example"));
    }
    if (request.has(Verb.PREFLIGHT)) {
      headers.addAll(List.of("Access-Control-Request-Method", "POST"));
    }
    if (request.has(Caller.BLOCKED_BY_FILTER)) {
      headers.addAll(List.of("X-Blocked", "yes"));
    }
    if (!request.has(Caller.ANONYMOUS)) {
      headers.addAll(List.of("Authorization", credentialsOf(request, app)));
    }
    TestApp.Reply reply =
        app.send(
            request.has(Target.OPERATION) ? app.managementPort() : app.port(),
            request.has(Verb.PREFLIGHT) ? "OPTIONS" : request.get(Verb.class).name(),
            pathOf(request, form),
            "",
            headers.toArray(String[]::new));
    return Answer.of(reply, app.bean(Work.class).takeEffects());
  }

  private static String credentialsOf(Combination request, TestApp app) {
    boolean jwt = "JWT".equals(app.context().getEnvironment().getProperty("login"));
    if (request.has(Caller.WRONG_CREDENTIALS)) {
      return jwt ? "Bearer a.b.c" : Logins.basic("nobody");
    }
    String scope = request.has(Caller.WRONG_SCOPE) ? "other" : "books";
    return jwt ? Logins.bearer(scope) : Logins.basic(scope);
  }

  private static String pathOf(Combination request, Form form) {
    String prefix = form.name().toLowerCase(Locale.ROOT);
    String handler =
        JdbcUtils.convertUnderscoreNameToPropertyName(request.get(Target.class).name());
    return (request.has(Target.OPERATION) ? "/actuator/" + prefix : "/" + prefix + "/" + handler)
        + "?ending="
        + request.get(Ending.class)
        + "&copies="
        + (request.has(Input.VALID) ? "1" : request.has(Input.OUT_OF_RANGE) ? "0" : "x");
  }
}
