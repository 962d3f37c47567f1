package io.github.resultify.benchmarks;

import io.github.resultify.benchmarks.subject.Endpoints;
import io.github.resultify.benchmarks.subject.MemoryProbe;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** Every kind of failure, and hang-ups, for the benchmarks' application on Netty. */
record NettyLoad(Server server) implements Load.Traffic {

  static void run() throws Exception {
    System.out.printf("%nLoad on Netty%n");
    try (Server server =
        Load.start(
            "-cp",
            Library.classPathWith(Library.NETTY, Library.STARTER, Library.METRICS),
            Endpoints.class.getName(),
            "--spring.main.sources=" + MemoryProbe.class.getName(),
            "--spring.messages.basename=details",
            "--spring.web.resources.add-mappings=false",
            "--result.web.statuses.product_not_found=404")) {
      Load.run(server, new NettyLoad(server));
    }
  }

  @Override
  public void send(int number) throws IOException {
    long id = 1_000_000L + number;
    switch (number % 20) {
      case 0 -> server.hangUpAfter("GET /err/" + id + " HTTP/1.1\r\nHost: localhost\r\n\r\n");
      case 1 -> expect(id, "/ok/" + id, "{}", 405, "method_not_allowed");
      case 2 -> expect(id, "/ok/text" + id, null, 400, "validation_failed");
      case 3 -> expect(id, "/nowhere/" + id, null, 404, "\"code\":\"not_found");
      case 4 -> expect(id, "/thrown/" + id, null, 404, "\"code\":\"thrown");
      case 5, 6 -> expect(id, "/or-throw/" + id, null, 404, "\"productId\":" + id);
      case 7, 8, 9 -> expect(id, "/text/code" + id, null, 409, "\"code\":\"code" + id);
      case 10, 11 -> expect(id, "/text/free%20text" + id, null, 409, "free text" + id);
      case 12, 13, 14, 15 -> expect(id, "/err/" + id, null, 404, "no product " + id);
      default -> expect(id, "/ok/" + id, null, 200, "\"id\":" + id);
    }
  }

  private void expect(long id, String path, @Nullable String body, int status, String content)
      throws IOException {
    Server.Reply reply = server.send(path, body, "Accept-Language", "en-US-" + id);
    Assert.state(
        reply.status() == status
            && reply.body().contains(content)
            && reply.body().contains("" + id),
        () -> path + " got " + reply);
  }
}
