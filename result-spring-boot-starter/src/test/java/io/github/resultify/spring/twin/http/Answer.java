package io.github.resultify.spring.twin.http;

import io.github.resultify.spring.TestApp;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** What a request led to, without what differs from one request to the next. */
record Answer(int status, Map<String, List<String>> headers, String body, Work.Effects effects) {

  /** Times, ids, ports, and the names of the two forms. */
  private static final Pattern VARYING =
      Pattern.compile(
          "timestamp[^,<]*|id='created'>[^<]*|[0-9a-f]{8}-[0-9]+|127\\.0\\.0\\.1:[0-9]+|JSESSIONID=\\w+"
              + "|simple|result|either|method='[^']*'");

  private static final Set<String> OF_TRANSPORT =
      Set.of("content-length", "transfer-encoding", "connection");

  private static final Set<String> OF_BODY = Set.of("content-type", "content-language");

  static Answer of(TestApp.Reply reply, Work.Effects effects) {
    Map<String, List<String>> headers = new TreeMap<>();
    reply
        .headers()
        .map()
        .forEach(
            (name, values) ->
                headers.put(
                    name.toLowerCase(Locale.ROOT), values.stream().map(Answer::steady).toList()));
    headers.keySet().removeAll(OF_TRANSPORT);
    return new Answer(reply.status(), headers, steady(reply.body()), effects);
  }

  private static String steady(String text) {
    return VARYING.matcher(text).replaceAll("*");
  }

  boolean isOfType(String type) {
    return headers.getOrDefault("content-type", List.of("")).get(0).contains(type);
  }

  /** That a body depends on the client's language counts as part of it. */
  Answer withoutBody() {
    Map<String, List<String>> kept = new TreeMap<>(headers);
    kept.computeIfPresent(
        "vary",
        (name, values) -> {
          List<String> others =
              values.stream().filter(value -> !value.equals("Accept-Language")).toList();
          return others.isEmpty() ? null : others;
        });
    return new Answer(status, kept, "", effects).without(OF_BODY);
  }

  Answer without(Set<String> names) {
    Map<String, List<String>> kept = new TreeMap<>(headers);
    kept.keySet().removeAll(names);
    return new Answer(status, kept, body, effects);
  }
}
