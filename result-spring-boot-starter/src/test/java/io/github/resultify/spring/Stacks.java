package io.github.resultify.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.resultify.spring.TestApp.Reply;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** One application on Tomcat and on Netty. */
public record Stacks(TestApp tomcat, TestApp netty) implements AutoCloseable {

  public static Stacks start(Object... parts) {
    return new Stacks(TestApp.start(parts), TestApp.startReactive(parts));
  }

  public List<TestApp> both() {
    return List.of(tomcat, netty);
  }

  /** Returns Netty's reply, having checked that Tomcat's has the same status, type and bytes. */
  public Reply same(Function<TestApp, Reply> request) {
    Reply reply = request.apply(netty);
    assertThat(essence(reply))
        .as("Netty's reply beside Tomcat's")
        .isEqualTo(essence(request.apply(tomcat)));
    return reply;
  }

  private static String essence(Reply reply) {
    return reply.status()
        + " "
        + Stream.of(
                "Content-Type",
                "Cache-Control",
                "Content-Disposition",
                "ETag",
                "Location",
                "Retry-After",
                "X-Trace")
            .map(reply::header)
            .toList()
        + " "
        + reply.body();
  }

  @Override
  public void close() {
    both().forEach(TestApp::close);
  }
}
