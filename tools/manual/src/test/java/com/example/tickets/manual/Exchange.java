package com.example.tickets.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.assertj.core.api.SoftAssertions;

/** An {@code http} block of the manual: a request, and the response that it is said to get. */
record Exchange(Message request, Message response) {

  private static final HttpClient CLIENT = HttpClient.newHttpClient();

  record Message(String[] startLine, List<String[]> headers, String body) {

    static Message parse(String text) {
      String[] parts = text.strip().split("\n\n", 2);
      return new Message(
          parts[0].lines().findFirst().orElseThrow().split(" "),
          parts[0].lines().skip(1).map(header -> header.split(": ", 2)).toList(),
          parts.length == 2 ? parts[1] : "");
    }
  }

  static Exchange parse(String block) {
    String[] messages = block.split("(?m)^(?=HTTP/1\\.1 )");
    assertThat(messages).as("a request and a response in%n%s", block).hasSize(2);
    return new Exchange(Message.parse(messages[0]), Message.parse(messages[1]));
  }

  /** Sends the request, and compares the status, the quoted headers and the whole body. */
  void verifyAgainst(URI server, SoftAssertions softly) throws IOException, InterruptedException {
    HttpRequest.Builder builder =
        HttpRequest.newBuilder(server.resolve(request.startLine()[1]))
            .method(request.startLine()[0], HttpRequest.BodyPublishers.ofString(request.body()));
    request.headers().forEach(header -> builder.header(header[0], header[1]));

    HttpResponse<String> actual =
        CLIENT.send(builder.build(), HttpResponse.BodyHandlers.ofString());

    String name = String.join(" ", request.startLine());
    softly.assertThat(actual.statusCode()).as(name).hasToString(response.startLine()[1]);
    for (String[] header : response.headers()) {
      softly.assertThat(actual.headers().allValues(header[0])).as(name).contains(header[1]);
    }
    softly.assertThat(actual.body().strip()).as(name).matches(Quotation.pattern(response.body()));
  }
}
